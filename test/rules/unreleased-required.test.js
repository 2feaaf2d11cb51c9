import { ruleTable } from '../support/rules.js';
import { releases } from '../support/samples.js';

ruleTable('unreleased-required', {
  valid: {
    Next: releases('Next', '1.0.0'),
  },
  invalid: {
    none: { text: releases('1.0.0'), line: 1, fixed: `## Unreleased\n\n${releases('1.0.0')}` },
  },
});
