import { open, releases } from '../support/samples.js';

export default {
  valid: {
    'references beyond the limit': {
      text: open('Add **two** lights ([#3](https://example.com/pull/3))'),
      options: { maxWords: 3 },
    },
    'an old release': {
      text: releases('2.0.0', '1.0.0') + '- One two three four\n',
      options: { maxWords: 3 },
    },
  },
  invalid: {
    'an old release, with --all': {
      text: releases('2.0.0', '1.0.0') + '- One two three four\n',
      options: { maxWords: 3 },
      all: true,
      line: 8,
    },
    sentences: {
      text: open('Add lights, e.g. Red. They blink.'),
      options: { maxSentences: 1 },
      line: 5,
      message: '2 sentences',
    },
    characters: {
      text: open('Add lights'),
      options: { maxCharacters: 5 },
      line: 5,
      message: '10 characters',
    },
  },
};
