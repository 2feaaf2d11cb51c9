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
    'a removed release': {
      base: releases('2.0.0', '1.0.0'),
      text: releases('2.0.0'),
      line: 1,
      message: 'removes the release 1.0.0',
    },
    'a new order': {
      base: '## 1.0.0\n\n- a\n- b\n',
      text: '## 1.0.0\n\n- b\n- a\n',
      options: { order: true },
      line: 3,
    },
  },
};
