import { defineRule } from '../src/lint/rule.js';
import { quote } from '../src/syntax/words.js';

export default defineRule({
  id: 'ungrouped-entry',
  meta: {
    description: 'An entry stands under no group.',
    help: 'Put it under a heading for its kind of change.',
    onFragments: 'own',
    format: 'markup',
  },
  check({ changelog, report }) {
    for (const { groups } of changelog.releases) {
      for (const entry of groups.find(({ name }) => name === null)?.entries ?? []) {
        report({ at: entry, message: `Unexpected entry ${quote(entry.text)} outside a group` });
      }
    }
  },
});
