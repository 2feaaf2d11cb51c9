import { SAMPLE } from '../support/samples.js';

export default {
  valid: {
    'tags that exist': { text: SAMPLE, tags: ['v2.0.0', 'v2.1.0'] },
  },
  invalid: {
    'another spelling, once': {
      text: SAMPLE,
      tags: ['v2.0.0', '2.1.0'],
      line: 22,
      message: 'expected 2.1.0',
    },
    'no tags, once': { text: SAMPLE, tags: [], line: 22, message: 'no tags' },
  },
};
