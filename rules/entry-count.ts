import { releaseName } from '../src/changelog/releases.js';
import { defineRule, wordedEntries } from '../src/lint/rule.js';

export default defineRule({
  id: 'entry-count',
  meta: {
    description: 'A release has too many entries.',
    help: 'Merge related entries, and leave out what users will not notice.',
    options: {
      max: { type: 'integer', minimum: 1, default: 15, description: 'The most entries in a release.' },
      unreleasedOnly: { type: 'boolean', default: false, description: 'Count only in Unreleased.' },
    },
  },
  check({ changelog, partner, recent, options, report }) {
    if (partner && changelog.format === 'json') return;
    for (const release of recent.filter(({ unreleased }) => unreleased || !options.unreleasedOnly)) {
      const { length } = wordedEntries([release]);
      if (length > options.max) {
        report({
          at: release.heading,
          message: `Unexpected ${length} entries in ${releaseName(release)}, expected at most ${options.max}`,
        });
      }
    }
  },
});
