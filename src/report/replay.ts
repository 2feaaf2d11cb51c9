import { groupBy } from '../collections.js';
import type { ReplayedChange, ReplayResult } from '../commands/replay.js';
import { VERDICTS } from '../gate/verdict.js';
import { inert, printableLine } from '../syntax/printable.js';
import { count, quote } from '../syntax/words.js';

const SHOWN = 5;
const CAUSES: Record<string, string> = {
  'entry-required': 'had no entry',
  'entry-misplaced': 'put an entry under a release that was out',
  'history-lost': 'lost a release',
};

const short = (commit: string) => commit.slice(0, 8);
const listed = (changes: ReplayedChange[]) => [
  ...changes
    .slice(0, SHOWN)
    .map(({ commit, title }) => `    ${short(commit)} ${quote(title, 90).slice(1, -1)}`),
  ...(changes.length > SHOWN ? [`    … and ${changes.length - SHOWN} more (--format json lists them)`] : []),
];

export function formatReplay({ changes, misplaced, counts, config, cutShort }: ReplayResult): string {
  const blocked = changes.filter((change) => change.blocked);
  const unjudged = changes.filter(({ verdict }) => verdict === 'unjudged');
  const passing = groupBy(
    changes.filter((change) => !change.blocked && change.verdict !== 'unjudged'),
    ({ verdict }) => verdict,
  );
  const tally = VERDICTS.flatMap((verdict) =>
    passing.has(verdict) ? `${passing.get(verdict)?.length ?? 0} ${verdict}` : [],
  );
  const causes = [
    ...groupBy(blocked, ({ errors }) => errors.find((id) => id in CAUSES) ?? errors[0] ?? ''),
  ].sort((a, b) => b[1].length - a[1].length);
  const spared = counts.reduce((sum, { unblocks }) => sum + unblocks, 0);
  const lists = Object.entries(config.gate ?? {}).map(
    ([key, values]) => `      "${key}": ${JSON.stringify(values).replaceAll('","', '", "')}`,
  );

  const sections = [
    [
      `The gate would have blocked ${blocked.length} of ${count(changes.length, 'change')}.${tally.length > 0 ? ` The others: ${tally.join(', ')}.` : ''}`,
      ...(blocked.length > 0
        ? ['Git keeps no labels, so a change that a label exempted counts as blocked here.']
        : []),
      ...(cutShort
        ? ['This clone is shallow, so the replay ends early. Run `git fetch --unshallow --tags` for more.']
        : []),
    ],
    ...causes.map(([id, same]) => [
      `  ${same.length} ${CAUSES[id] ?? `brought a new ${id} error`}:`,
      ...listed(same),
    ]),
    unjudged[0]
      ? [`  ${unjudged.length} could not be judged. ${unjudged[0].reason}`, ...listed(unjudged)]
      : [],
    misplaced.length > 0
      ? [
          'These entries were filed under a release that had already shipped, and are still there:',
          ...misplaced.flatMap(({ file, line, release, commit, text }) => [
            `  ${file}:${line}, under ${release}, from ${short(commit)}`,
            `    ${quote(text, 100)}`,
          ]),
        ]
      : [],
    counts.length > 0
      ? [
          `These settings would have spared ${spared} of those changes, leaving ${blocked.length - spared}:`,
          ...counts.map(({ key, value, unblocks }) => `  ${String(unblocks).padStart(4)}  ${key} ${value}`),
          '',
          'If users never see those, put this in .changelog-lint.json:',
          ...`  {\n    "gate": {\n${lists.join(',\n')}\n    }\n  }`.split('\n'),
        ]
      : blocked.some(({ verdict }) => verdict === 'missing')
        ? [
            'No setting would spare more of them without also sparing changes that had an entry. Label such pull requests instead.',
          ]
        : [],
  ];
  return inert(
    `${sections
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.map(printableLine).join('\n'))
      .join('\n\n')}\n`,
  );
}
