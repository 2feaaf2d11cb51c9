import { citedNumbers } from '../src/changelog/entries/parts.js';
import { releaseName } from '../src/changelog/releases.js';
import { defineRule } from '../src/lint/rule.js';

export default defineRule({
  id: 'undocumented-pr',
  meta: {
    description: 'With `--range`, a pull request in that range of commits is not cited.',
    help: 'Add an entry for it; `changelog-lint draft` proposes one.',
    format: 'markup',
  },
  check({ changelog: { releases, source }, pullRequests, report }) {
    const newest = releases.find((release) => release.entries.length > 0) ?? releases[0];
    if (!pullRequests || !newest) return;
    const cited = new Set(citedNumbers(source.text));
    for (const number of pullRequests.filter((other) => !cited.has(other))) {
      report({
        at: newest.heading,
        message: `Unexpected ${releaseName(newest)} without #${number}, which is in the range`,
      });
    }
  },
});
