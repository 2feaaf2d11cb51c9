import type { RulesResult } from '../commands/rules.js';
import { printableLine } from '../syntax/printable.js';

export function formatRules({ preset, rules, conventions }: RulesResult): string {
  const { file, ...inferred } = conventions ?? {};
  const shown = Object.entries(inferred).map(
    ([key, value]) => `  ${key.padEnd(19)}${printableLine(value) || '(none)'}`,
  );
  const rows = ['error', 'warning', 'off'].flatMap((level) =>
    rules
      .filter(({ severity }) => severity === level)
      .map(({ id, fixable, description, options }) => {
        const set = Object.entries(options).filter(([, value]) =>
          Array.isArray(value) ? value.length > 0 : value,
        );
        const suffix = set.length > 0 ? ` ${printableLine(JSON.stringify(Object.fromEntries(set)))}` : '';
        return `  ${level.padEnd(9)}${(id + (fixable ? '†' : '')).padEnd(22)}${description}${suffix}`;
      }),
  );
  const sections = [
    [`Rules under the preset ${preset} († can be fixed):`, ...rows],
    ...(file ? [[`Conventions of ${printableLine(file)}:`, ...shown]] : []),
  ];
  return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
