import { holdsOnly } from '../src/author/remove-entry.js';
import { familyOf, hasContent, releaseName } from '../src/changelog/releases.js';
import { opensSection } from '../src/changelog/style/style.js';
import { defineRule } from '../src/lint/rule.js';
import { insert, removeLines } from '../src/syntax/edits.js';
import { quote } from '../src/syntax/words.js';

export default defineRule({
  id: 'empty-group',
  meta: {
    description: "A released group has nothing in it, or an empty group lacks the style's placeholder.",
    help: 'Delete the heading, or add what belongs under it.',
    fixable: true,
    format: 'markup',
  },
  check({ changelog: { releases, released, source }, style, report }) {
    for (const release of style.emptyGroup ? releases : released) {
      for (const group of release.groups) {
        const { heading, name } = group;
        if (!heading || hasContent(group)) continue;
        const family = familyOf(group, release);
        if (family.some(hasContent) || opensSection(style, name)) continue;
        const problem = `Unexpected empty group ${quote(name ?? '')} in ${releaseName(release)}`;
        if (!style.emptyGroup) {
          report({
            at: heading,
            message: problem,
            fix: holdsOnly(release, group, []) ? removeLines(source, group) : undefined,
          });
        } else if (group.placeholders.length === 0) {
          const line = `${style.bullet} ${style.emptyGroup}`;
          report({
            at: heading,
            message: `${problem}, expected \`${line}\``,
            help: 'Add that line.',
            fix: insert(heading.end, `\n\n${line}`),
          });
        }
      }
    }
  },
});
