import { newUnreleased } from '../src/author/open-release.js';
import { inferStyle } from '../src/changelog/style/infer.js';
import { defineRule } from '../src/lint/rule.js';
import { spanAt } from '../src/syntax/source.js';

export default defineRule({
  id: 'unreleased-required',
  meta: {
    description: 'The file has no Unreleased section.',
    help: 'Add the heading above the newest release.',
    fixable: true,
    format: 'markdown',
  },
  check({ changelog, project, style, report }) {
    if (changelog.releases.some(({ unreleased }) => unreleased)) return;
    const { heading, edit } = newUnreleased({ changelog, project, style: inferStyle(changelog, style) });
    report({
      at: changelog.releases[0]?.heading ?? spanAt(0),
      message: `Unexpected changelog without Unreleased, expected \`${heading.split('\n', 1).join('')}\``,
      fix: edit,
    });
  },
});
