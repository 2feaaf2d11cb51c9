import { open, releases } from '../support/samples.js';

export default {
  valid: {
    'a pending version': releases('1.1.0 - TBD'),
  },
  invalid: {
    Unreleased: { text: open('a'), line: 1 },
  },
};
