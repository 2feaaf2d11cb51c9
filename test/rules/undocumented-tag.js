import { SAMPLE } from '../support/samples.js';

export default {
  valid: {
    "prereleases and another package's tags": {
      text: SAMPLE,
      tags: ['v2.1.0', 'v2.2.0-rc.1', 'lid@3.0.0', 'nightly'],
    },
  },
  invalid: {
    'a tag': { text: SAMPLE, tags: ['v2.0.1'], line: 15, message: 'v2.0.1' },
  },
};
