import { unique } from '../src/collections.js';
import { footerOf } from '../src/links/footer.js';
import { defineRule } from '../src/lint/rule.js';
import { replace } from '../src/syntax/edits.js';

export default defineRule({
  id: 'link-order',
  meta: {
    description: 'The definitions of releases are not in the order of their headings.',
    help: 'List the definitions as the releases are listed.',
    fixable: true,
    format: 'markdown',
  },
  check({ changelog, project, report }) {
    const { links } = footerOf(changelog, project);
    const wanted = unique(
      links.flatMap(({ definition }) => (definition && !definition.nested ? definition : [])),
    );
    const written = wanted.toSorted((a, b) => a.start - b.start);
    const index = written.findIndex((definition, at) => definition !== wanted[at]);
    const [found, expected] = [written[index], wanted[index]];
    if (!found || !expected) return;
    report({
      at: found,
      message: `Unexpected definition [${found.label}] here, expected [${expected.label}] first`,
      fix: written.map((slot, at) => replace(slot, changelog.source.slice(wanted[at] ?? slot))),
    });
  },
});
