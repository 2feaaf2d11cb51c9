import { releases } from '../support/samples.js';

export default {
  valid: {
    'a second pending line': releases('2.1.0 - TBD', '2.0.0', '1.4.1 - TBD', '1.4.0'),
  },
  invalid: {
    'below a release': { text: releases('1.0.0', 'Unreleased'), line: 5 },
  },
};
