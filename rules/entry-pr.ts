import { citedNumbers } from '../src/changelog/entries/parts.js';
import { defineRule } from '../src/lint/rule.js';
import { quote } from '../src/syntax/words.js';

export default defineRule({
  id: 'entry-pr',
  meta: {
    description: 'In the gate: no new entry cites the pull request that brings it.',
    help: 'Add its number to the entry.',
    format: 'markup',
    guardsGate: true,
  },
  check({ judged, report }) {
    const { pr, newEntries = [] } = judged ?? {};
    const [first] = newEntries;
    if (pr === undefined || !first || newEntries.some(({ text }) => citedNumbers(text).includes(pr))) return;
    report({
      at: first,
      message: `Unexpected entry ${quote(first.text)} without this pull request's number, expected #${pr}`,
    });
  },
});
