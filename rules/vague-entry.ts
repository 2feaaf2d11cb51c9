import { defineRule, wordedEntries } from '../src/lint/rule.js';
import { quote, wordsOf } from '../src/syntax/words.js';

/** An entry made of these alone tells a reader nothing. */
const EMPTY_WORDS = new Set(
  (
    'a an and the of some few several many more other various misc miscellaneous minor small general assorted little ' +
    'bug bugs bugfix bugfixes issue issues problem problems error errors thing things stuff code pr ' +
    'fix fixes fixed fixing improve improves improved improvement improvements enhancement enhancements ' +
    'change changes changed update updates updated tweak tweaks tweaked cleanup cleanups polish ' +
    'made make add added new feature features close closes closed resolve resolves resolved address addressed'
  ).split(' '),
);

export default defineRule({
  id: 'vague-entry',
  meta: {
    description: 'An entry does not say what changed.',
    help: 'Say what a user will notice, as in "Fix a crash when the config is empty".',
  },
  check({ recent, report }) {
    for (const { entry } of wordedEntries(recent)) {
      if (entry.form === 'heading' || entry.end - entry.start > 300) continue;
      const words = wordsOf(entry.text.replace(/\]\([^()]*\)|https?:\S+|[#!]\d+|@[\w-]+/g, ' '));
      const rest = words.split(' ').filter((word) => word && !EMPTY_WORDS.has(word));
      const isStockPhrase =
        words.includes('bug fixes') && rest.every((word) => /^(?:performance|stability)$/.test(word));
      if (!entry.text.includes('`') && (rest.length === 0 || isStockPhrase)) {
        report({
          at: entry,
          message: `Unexpected vague entry ${quote(entry.text)}, expected it to say what changed`,
        });
      }
    }
  },
});
