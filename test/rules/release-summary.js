import { releases } from '../support/samples.js';

export default {
  valid: {
    'a summary': '## 1.0.0\n\nIt boils. It beeps.\n\n- a\n',
  },
  invalid: {
    none: { text: releases('1.0.0'), line: 1 },
    'a long one': {
      text: '## 1.0.0\n\nOne. Two. Three.\n',
      options: { max: 2 },
      line: 3,
      message: '3 sentences',
    },
  },
};
