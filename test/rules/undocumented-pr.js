import { open } from '../support/samples.js';

export default {
  valid: {
    'cited ones': { text: open('Add lights (#3)'), commits: ['Add lights (#3)', 'Tidy'] },
  },
  invalid: {
    'an uncited one': {
      text: open('Add lights (#3)'),
      commits: ['Add lights (#3)', 'chore: tidy (#4)'],
      line: 1,
      message: '#4',
    },
  },
};
