import { releases } from '../support/samples.js';

const section = (heading, ...entries) =>
  `## ${heading}\n\n${entries.map((entry) => `- ${entry}\n`).join('')}\n`;
const [THIRD, SECOND, FIRST] = [
  section('3.0.0 - 2025-03-01', 'Lock the lid'),
  section('2.0.0 - 2025-02-01', 'Add a timer'),
  section('1.0.0 - 2025-01-01', 'Boil water'),
];
const base = THIRD + SECOND + FIRST;
const CANDIDATES =
  section('2.0.0-rc.2 - 2025-01-20', 'Mend the timer') +
  section('2.0.0-rc.1 - 2025-01-10', 'Add a timer') +
  FIRST;

export default {
  valid: {
    'the oldest trimmed': { base, text: THIRD },
    'a renumbering': { base, text: base.replace('3.0.0', '2.1.0') },
    'a renumbering in the middle': { base, text: base.replace('2.0.0', '1.5.0') },
    'a roll-up in other words': {
      base: CANDIDATES,
      text: section('2.0.0 - 2025-02-01', 'Steep by the minute') + FIRST,
    },
    'a revert': { base, text: SECOND + FIRST, title: 'Revert "3.0.0"' },
    'a label': { base, text: THIRD + FIRST, labels: ['no changelog'] },
    'all moved to an archive': { base, text: '## Unreleased\n', change: { 'docs/old.md': base } },
    'a fresh start that says where the rest is': {
      base,
      text: '## Unreleased\n\nOlder releases are [on their branch](../../tree/v3).\n',
    },
    'a repeated release taken out': { base: THIRD + base, text: base },
    'an untagged version overtaken': {
      base: releases('1.1.0', '1.0.0'),
      text: releases('1.2.0', '1.0.0').replace('part 0\n', 'part 0\n- Add more\n'),
      tags: ['v1.0.0'],
    },
  },
  invalid: {
    'the newest deleted': { base, text: SECOND + FIRST, line: 1, message: '3.0.0' },
    'one from the middle': { base, text: THIRD + FIRST, line: 5, message: '2.0.0, which stood above 1.0.0' },
    'a heading deleted': { base, text: base.replace('## 2.0.0 - 2025-02-01\n', ''), line: 8 },
    'one swallowed': {
      base,
      text: section('4.0.0 - 2025-04-01', 'Glow', 'Lock the lid') + SECOND + FIRST,
      line: 6,
    },
    'one turned into Unreleased': { base, text: base.replace('3.0.0 - 2025-03-01', 'Unreleased'), line: 5 },
    'all of them': { base, text: '# Changelog\n', line: 1, message: 'and 2 more' },
    'a candidate that nothing takes over': {
      base: CANDIDATES,
      text: section('2.0.0-rc.2 - 2025-01-20', 'Mend the timer') + FIRST,
      line: 5,
    },
    'whatever a comment or the title says': {
      base,
      text: `<!-- lint disable -->\n\n${SECOND}${FIRST}`,
      title: 'chore: tidy [skip changelog]',
      line: 3,
    },
  },
};
