import { releases } from '../support/samples.js';

export default {
  valid: {
    Next: releases('Next', '1.0.0'),
  },
  invalid: {
    none: { text: releases('1.0.0'), line: 1, fixed: `## Unreleased\n\n${releases('1.0.0')}` },
  },
};
