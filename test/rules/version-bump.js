import { groups, releases } from '../support/samples.js';

export default {
  valid: {
    enough: `${groups('Added').replace('1.0.0', '1.1.0')}\n${releases('1.0.0')}`,
    'a removal before 1.0': `${groups('Removed').replace('1.0.0', '0.2.0')}\n${releases('0.1.0')}`,
  },
  invalid: {
    'a removal in a minor release': {
      text: `${groups('Removed').replace('1.0.0', '1.1.0')}\n${releases('1.0.0')}`,
      line: 1,
      message: 'expected a major',
    },
  },
};
