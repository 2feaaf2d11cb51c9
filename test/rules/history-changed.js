import { releases } from '../support/samples.js';

export default {
  valid: {
    'a new layout': { base: '## 1.0.0\n\n- a b\n- c\n', text: '## 1.0.0\n\n* c\n* A\n  b.\n' },
  },
  invalid: {
    'a rewording': {
      base: releases('1.0.0'),
      text: releases('1.0.0').replace('part', 'piece'),
      line: 3,
      message: 'rewords',
    },
    'a new order': {
      base: '## 1.0.0\n\n- a\n- b\n',
      text: '## 1.0.0\n\n- b\n- a\n',
      options: { order: true },
      line: 3,
    },
  },
};
