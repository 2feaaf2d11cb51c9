import { open } from '../support/samples.js';

export default {
  valid: {
    'a long release': { text: '## 1.0.0\n\n- a\n- b\n', options: { max: 1, unreleasedOnly: true } },
  },
  invalid: {
    'too many': { text: open('a', 'b', 'c'), options: { max: 2 }, line: 1, message: '3 entries' },
  },
};
