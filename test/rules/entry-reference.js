import { open } from '../support/samples.js';

export default {
  valid: {
    'numbers and links': open('Add a (#3)', 'Add b https://example.com/x/pull/4', '!5: Add c'),
  },
  invalid: {
    none: { text: open('Add lights'), line: 5 },
    'not at the end': { text: open('Fix #3 for good'), options: { where: 'end' }, line: 5 },
    'one too many': { text: open('Add lights (#3)'), options: { where: 'never' }, line: 5 },
  },
};
