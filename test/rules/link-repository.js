import { edit, linked, SAMPLE } from '../support/samples.js';

export default {
  valid: {
    'a project that moved': linked(
      '4.0 /tree/4.0',
      '3.0 /tree/3.0',
      '2.0 https://github.com/old/pot/tree/2.0',
      '1.0 https://github.com/old/pot/tree/1.0',
    ),
    'letter case': edit(SAMPLE, 'kettle/compare/v2.0.0', 'Kettle/compare/v2.0.0'),
  },
  invalid: {
    "a fork's link": {
      text: edit(SAMPLE, 'example/kettle/compare/v2.1.0', 'fork/kettle/compare/v2.1.0'),
      line: 21,
      fixed: SAMPLE,
    },
  },
};
