import { open } from '../support/samples.js';

export default {
  valid: {
    "a link's URL": open('Read the [guide](https://example.com/a_b/1234abcd) on UTF-8'),
  },
  invalid: {
    code: { text: open('Call `boil`'), line: 5, message: 'code' },
    'a hash, a ticket and a package': {
      text: open('See 1a2b3c4d', 'See TEA-12', 'Use @tea/leaf'),
      lines: [5, 6, 7],
    },
    'the first person': { text: open('We add lights'), options: { forbid: ['first-person'] }, line: 5 },
    'a listed word': { text: open('Use Redis'), options: { words: ['redis'] }, line: 5 },
  },
};
