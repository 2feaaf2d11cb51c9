import { releaseName } from '../src/changelog/releases.js';
import { defineRule } from '../src/lint/rule.js';
import { visibleText } from '../src/syntax/markdown/tree.js';
import { count, countSentences } from '../src/syntax/words.js';

export default defineRule({
  id: 'release-summary',
  meta: {
    description: 'A release does not open with a summary of the right length.',
    help: 'Write a paragraph below the heading that says what the release means for its readers.',
    format: 'markdown',
    options: {
      min: { type: 'integer', minimum: 1, default: 1, description: 'The fewest sentences.' },
      max: { type: 'integer', minimum: 1, default: 4, description: 'The most sentences.' },
    },
  },
  check({ changelog, recent, options: { min, max }, report }) {
    for (const release of recent.filter(({ unreleased }) => !unreleased)) {
      const [first] = release.groups;
      const prose =
        first?.name === null || /^(?:summary|overview)$/i.test(first?.name ?? '') ? (first?.prose ?? []) : [];
      const sentences = prose.reduce(
        (sum, span) => sum + countSentences(visibleText(changelog.parse(span))),
        0,
      );
      if (sentences >= min && sentences <= max) continue;
      const found =
        sentences === 0
          ? `${releaseName(release)} without a summary`
          : `summary of ${count(sentences, 'sentence')}`;
      report({
        at: prose[0] ?? release.heading,
        message: `Unexpected ${found}, expected ${min} to ${max} sentences`,
      });
    }
  },
});
