import { open } from '../support/samples.js';

export default {
  valid: {
    'either side of a reference': {
      text: open('Add lights. (#3)', 'Add dials (#4).', 'Add these:'),
      options: { period: 'always' },
    },
  },
  invalid: {
    'the odd one out': {
      text: open('Add a.', 'Add b.', 'Add c (#3)'),
      line: 7,
      fixed: open('Add a.', 'Add b.', 'Add c. (#3)'),
    },
    'a period': {
      text: open('Add lights (#3).'),
      options: { period: 'never' },
      line: 5,
      fixed: open('Add lights (#3)'),
    },
  },
};
