import { splitTrailer } from '../src/changelog/entries/parts.js';
import { mostCommon } from '../src/collections.js';
import { defineRule, wordedEntries } from '../src/lint/rule.js';
import { insert, replace } from '../src/syntax/edits.js';
import { spanAt } from '../src/syntax/source.js';
import { quote } from '../src/syntax/words.js';

export default defineRule({
  id: 'entry-punctuation',
  meta: {
    description: 'An entry ends with a period where entries have none, or the other way round.',
    help: 'End it as the other entries end.',
    onFragments: 'own',
    fixable: true,
    options: {
      period: {
        type: 'string',
        enum: ['consistent', 'always', 'never'],
        default: 'consistent',
        description:
          'With `consistent`, what most of the entries do. A period may stand before or after the references.',
      },
    },
  },
  check({ changelog: { source }, recent, options, style, report }) {
    const endings = wordedEntries(recent).flatMap(({ entry }) => {
      const text = source.text.slice(entry.contentStart, entry.summaryEnd).trimEnd();
      const { sentence, trailer } = splitTrailer(text);
      // A colon leads into a list, and an ellipsis or an exclamation is the writer's choice.
      if (entry.form === 'heading' || !sentence || /(?:[:!?。]|\.\.|\betc\.)[*_]{0,2}$/.test(sentence)) {
        return [];
      }
      const inTrailer = /\)\.(?:\s|$)|\.$/.exec(trailer);
      const period = /\.[*_"')]{0,2}$/.test(sentence)
        ? sentence.lastIndexOf('.')
        : inTrailer && sentence.length + trailer.indexOf('.', inTrailer.index);
      const end = style.period === 'end' && !/thanks/i.test(trailer) ? text.length : sentence.length;
      return {
        entry,
        period: period === null ? undefined : entry.contentStart + period,
        end: entry.contentStart + end,
      };
    });
    const wanted =
      options.period === 'consistent'
        ? mostCommon(endings.map(({ period }) => period !== undefined))
        : options.period === 'always';
    for (const { entry, period, end } of endings) {
      if (wanted && period === undefined) {
        report({
          at: spanAt(end),
          message: `Unexpected end of ${quote(entry.text, 40)}, expected a period`,
          fix: insert(end, '.'),
        });
      } else if (!wanted && period !== undefined) {
        report({
          at: spanAt(period, 1),
          message: `Unexpected period after ${quote(entry.text, 40)}`,
          fix: replace(spanAt(period, 1), ''),
        });
      }
    }
  },
});
