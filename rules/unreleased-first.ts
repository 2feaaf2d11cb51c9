import { compareReleases, releaseName } from '../src/changelog/releases.js';
import { defineRule } from '../src/lint/rule.js';

export default defineRule({
  id: 'unreleased-first',
  meta: { description: 'Unreleased stands below a release.', help: 'Move it above the releases.' },
  check({ changelog: { releases, oldestFirst }, report }) {
    const first = releases.find((release) => !release.unreleased);
    if (!first || oldestFirst) return;
    // A maintenance line may have a pending version of its own further down.
    const pending = releases
      .slice(releases.indexOf(first))
      .filter(
        (release) =>
          release.unreleased &&
          (release.version === null || (!releases[0]?.unreleased && compareReleases(release, first) > 0)),
      );
    for (const release of pending) {
      report({
        at: release.heading,
        message: `Unexpected Unreleased below ${releaseName(first)}, expected it first`,
        cause: { at: first.heading, message: 'the first release is here' },
      });
    }
  },
});
