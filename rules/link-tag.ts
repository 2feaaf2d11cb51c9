import { releaseName } from '../src/changelog/releases.js';
import { footerOf } from '../src/links/footer.js';
import { isCommitId, names } from '../src/links/tags.js';
import { defineRule } from '../src/lint/rule.js';

export default defineRule({
  id: 'link-tag',
  meta: {
    description: "A release's link names a tag that is not in git.",
    help: 'Correct the link, create the tag, or run `git fetch --tags`.',
    format: 'markdown',
  },
  check({ changelog, project, report }) {
    const footer = footerOf(changelog, project);
    const links = footer.links.filter(({ target, release }) => target && !release.unreleased);
    const [first] = links;
    if (!first) return;
    const tags = new Set(project.tags());
    if (tags.size === 0) {
      const help = 'Run `git fetch --tags`; with actions/checkout, set `fetch-depth: 0`.';
      report({
        at: first.at,
        message: 'This clone has no tags, so the links cannot be checked against them',
        help,
      });
      return;
    }
    // Each tag is reported once: at its own release if that links to it, else where it is first used.
    const uses = [
      ...links.map((link) => ({ link, tag: link.target?.to })),
      ...footer.links.map((link) => ({ link, tag: link.target?.from })),
    ];
    const reported = new Set<string>();
    for (const { link, tag } of uses) {
      if (!tag || tags.has(tag) || reported.has(tag) || isCommitId(tag) || tag === 'HEAD') continue;
      reported.add(tag);
      const release = footer.releaseNamed(tag);
      const meant =
        release &&
        project.tags().find((other) => other.endsWith(release.version ?? '') && names(other, release));
      const message = `The link of ${releaseName(link.release)} names the tag ${tag}, which git does not have`;
      report({ at: link.at, message: meant ? `${message}, expected ${meant}` : message });
    }
  },
});
