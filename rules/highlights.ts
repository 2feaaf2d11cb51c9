import { highlightsOf } from '../src/changelog/read/json.js';
import { releaseName } from '../src/changelog/releases.js';
import { defineRule } from '../src/lint/rule.js';

export default defineRule({
  id: 'highlights',
  meta: {
    description: 'A release has too many highlights.',
    help: 'Keep those that matter most, and move the rest to another group.',
    options: {
      max: { type: 'integer', minimum: 0, default: 5, description: 'The most highlights in a release.' },
    },
  },
  check({ changelog, recent, options: { max }, report }) {
    for (const release of recent) {
      const grouped = release.groups
        .filter(({ kind }) => kind === 'highlights')
        .flatMap(({ entries }) => entries);
      const highlights = [
        ...grouped,
        ...(changelog.format === 'json' ? highlightsOf(changelog, release) : []),
      ];
      const extra = highlights[max];
      if (extra) {
        report({
          at: extra,
          message: `Unexpected ${highlights.length} highlights in ${releaseName(release)}, expected at most ${max}`,
        });
      }
    }
  },
});
