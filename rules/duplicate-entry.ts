import { releaseName } from '../src/changelog/releases.js';
import { groupBy } from '../src/collections.js';
import { defineRule, wordedEntries } from '../src/lint/rule.js';
import { quote } from '../src/syntax/words.js';

export default defineRule({
  id: 'duplicate-entry',
  meta: { description: 'A release has the same entry twice.', help: 'Delete one of them.' },
  check({ recent, report }) {
    for (const release of recent) {
      // A highlight repeats an entry on purpose, and two packages can have the same change.
      const entries = wordedEntries([release]).filter(({ group }) => group.kind !== 'highlights');
      const twins = groupBy(
        entries,
        ({ entry, group }) => `${(group.kind ? group.parent : group)?.name ?? ''}\n${entry.words}`,
      );
      for (const [first, ...others] of twins.values()) {
        for (const { entry } of others) {
          report({
            at: entry,
            message: `Unexpected second entry ${quote(entry.text)}, expected it once in a release`,
            cause: first && { at: first.entry, message: `the first in ${releaseName(release)} is here` },
          });
        }
      }
    }
  },
});
