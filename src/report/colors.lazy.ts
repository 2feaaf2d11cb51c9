import picocolors from 'picocolors';
import type { Colors } from './text.js';

/** Loading picocolors opens the output stream, which a run without colour has no need of. */
export function terminalColors(): Colors {
  return picocolors.createColors(true);
}
