import { unique } from '../collections.js';
import type { GateResult } from '../commands/gate.js';
import type { CheckResult } from '../commands/shared/check.js';
import type { Message } from '../lint/message.js';
import { printable } from '../syntax/printable.js';

// GitHub drops a summary of more than 1 MiB whole.
const MOST_LINES = 100;
const MOST_CHARACTERS = 1000;

/** Users' text goes only into code blocks, whose fence is longer than any run of backticks in it. */
function codeBlock(items: string[]): string {
  const shown = items
    .slice(0, MOST_LINES)
    .map((item) => (item.length > MOST_CHARACTERS ? `${item.slice(0, MOST_CHARACTERS)}…` : item));
  const text = printable(
    [...shown, ...(items.length > MOST_LINES ? [`… and ${items.length - MOST_LINES} more`] : [])].join('\n'),
  );
  const fence = '`'.repeat(
    (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), 3),
  );
  return `${fence}text\n${text}\n${fence}`;
}

const describe = ({ file, line, severity, ruleId, message, help }: Message) =>
  `${file}:${line} ${severity} ${ruleId}: ${message}\n  ${help.replace(/\n(?=.)/g, '\n  ')}`;

/** A job summary in Markdown. `guide` is the address of the page for a contributor who is blocked. */
export function formatSummary(result: CheckResult | GateResult, guide?: string): string {
  const { ok, messages } = result;
  const gate = 'gate' in result ? result.gate : undefined;
  const passing = gate?.changelogs.filter(({ verdict }) => verdict !== 'misplaced') ?? [];
  const entries = passing.flatMap((changelog) =>
    changelog.entries.map(({ text }) => `- ${text.replaceAll('\n', '\n  ')}`),
  );
  const suggestions = gate?.changelogs.flatMap(({ suggestion }) => suggestion ?? []) ?? [];
  const sections: [string, string[]][] = [
    ['Entries', entries],
    ['Line to paste', unique(suggestions)],
    ['Messages', messages.map(describe)],
  ];
  return [
    `## ${ok ? '✅' : '❌'} Changelog: ${gate?.verdict ?? (ok ? 'no errors' : 'errors found')}`,
    ...(gate ? [codeBlock([gate.reason])] : []),
    ...sections.flatMap(([title, items]) => (items.length > 0 ? [`### ${title}`, codeBlock(items)] : [])),
    ...(gate && !ok && guide ? [`[What to do when this check blocks you](${guide})`] : []),
  ]
    .join('\n\n')
    .concat('\n');
}

export function formatFailure(message: string): string {
  return `## ❌ Changelog: could not be checked\n\n${codeBlock([message])}\n`;
}
