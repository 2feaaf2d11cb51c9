import { releases } from '../support/samples.js';

export default {
  valid: {
    'a summary': '## 1.0.0\n\nSmall.\n\n**Fixed**\n\n- a\n',
  },
  invalid: {
    'an entry': { text: releases('1.0.0'), line: 3 },
  },
};
