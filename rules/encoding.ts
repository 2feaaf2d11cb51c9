import { defineRule } from '../src/lint/rule.js';
import { spanAt } from '../src/syntax/source.js';

const SIGNS = [
  {
    // The decoder carries a byte that is not UTF-8 as a lone surrogate.
    pattern: /(?<![\ud800-\udbff])[\udc80-\udcff]/,
    message: 'Unexpected byte that is not UTF-8: the file mixes encodings, or is in another code page',
  },
  {
    // No language writes five accented letters or signs in a row, and every other code page reads that way.
    pattern: /([\x81-\x9f\xa1-\xffŒœŠšŽžƒ†‡ˆ‰˜])(?!\1)[\x81-\x9f\xa1-\xffŒœŠšŽžƒ†‡ˆ‰˜]{4}/,
    message:
      'Unexpected garbled text: the file is in a code page other than Windows-1252, or was converted wrongly',
  },
  {
    // eslint-disable-next-line no-control-regex -- these are what it looks for
    pattern: /[\x00-\x08\x0e-\x1f]/,
    message: 'Unexpected control character, such as text that was pasted from a terminal has',
  },
];

export default defineRule({
  id: 'encoding',
  meta: {
    description: 'The file has bytes that cannot be read as text.',
    help: 'Correct the text, and save the file as UTF-8.',
  },
  check({ changelog: { source }, report }) {
    for (const { pattern, message } of SIGNS) {
      const match = pattern.exec(source.text);
      if (match) report({ at: spanAt(match.index, match[0].length), message });
    }
  },
});
