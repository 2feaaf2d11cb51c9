import { compareVersions, isPrerelease } from '../src/changelog/versions.js';
import { footerOf } from '../src/links/footer.js';
import { releaseTags } from '../src/links/release-tags.js';
import { defineRule } from '../src/lint/rule.js';
import { spanAt } from '../src/syntax/source.js';

export default defineRule({
  id: 'undocumented-tag',
  meta: {
    description: 'Git has a version tag that the file has no release for.',
    help: 'Add the release, or run `changelog-lint draft --backfill`.',
    format: 'markup',
    options: { prereleases: { type: 'boolean', default: false, description: 'Ask for prereleases too.' } },
  },
  check({ changelog, options, project, report }) {
    const footer = footerOf(changelog, project);
    const { released } = changelog;
    for (const { tag, version } of releaseTags(footer, project)) {
      if (footer.releaseNamed(tag) || (isPrerelease(version) && !options.prereleases)) continue;
      const next =
        released.find((release) => compareVersions(release.version ?? '', version) < 0) ?? released.at(-1);
      report({
        at: next?.heading ?? spanAt(0),
        message: `Unexpected tag ${tag} without a release, expected a section for ${version}`,
      });
    }
  },
});
