import { open } from '../support/samples.js';

export default {
  valid: {
    'cited ones': { text: open('Add lights (#3)'), commits: ['Add lights (#3)', 'Tidy'] },
    'a chore, which draft leaves out too': { text: open('Add lights (#3)'), commits: ['chore: tidy (#4)'] },
  },
  invalid: {
    'an uncited one': {
      text: open('Add lights (#3)'),
      commits: ['Add lights (#3)', 'fix: seal the lid (#4)'],
      line: 1,
      message: '#4',
    },
  },
};
