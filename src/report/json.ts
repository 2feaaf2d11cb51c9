import { printable } from '../syntax/printable.js';

/** JSON leaves some control characters raw, so those are escaped too. */
export function formatJson(value: unknown): string {
  return `${printable(JSON.stringify(value, null, 2))}\n`;
}
