import { footerOf } from '../src/links/footer.js';
import { defineRule, isInHistory } from '../src/lint/rule.js';
import { findInProse } from '../src/syntax/markdown/prose.js';

export default defineRule({
  id: 'undefined-reference',
  meta: {
    description: 'A reference such as `[#12]` has no definition, so it is no link.',
    help: 'Add the definition, or take the brackets away.',
    format: 'markdown',
  },
  check({ changelog, recent, all, project, report }) {
    const isNumber = (label: string) => /^[#!]\d+$/.test(label);
    const undefinedOnes = findInProse(
      changelog,
      /\[([#!]\d{1,9})\](?![(:]|\[[^\]])/g,
      ({ 1: label = '' }) => !changelog.definitionOf(label),
    );
    // Some projects write every reference in bare brackets, and leave the linking to their forge.
    if (undefinedOnes.length > 5 && !changelog.definitions.some(({ label }) => isNumber(label))) return;
    for (const {
      match: { 1: label = '' },
      at,
    } of undefinedOnes) {
      if (!all && isInHistory(changelog, recent, at)) continue;
      if (changelog.source.text.startsWith(')(http', at.end)) {
        report({
          at,
          message: `Unexpected \`)\` between [${label}] and its URL, so it is no link`,
          help: 'Move the `)` to after the URL.',
        });
        continue;
      }
      const url = footerOf(changelog, project).pullRequestUrl(Number(label.slice(1))) ?? '<url>';
      report({
        at,
        message: `Unexpected reference [${label}] without a definition, expected \`[${label}]: ${url}\``,
      });
    }
  },
});
