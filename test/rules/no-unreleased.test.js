import { ruleTable } from '../support/rules.js';
import { open, releases } from '../support/samples.js';

ruleTable('no-unreleased', {
  valid: {
    'a pending version': releases('1.1.0 - TBD'),
  },
  invalid: {
    Unreleased: { text: open('a'), line: 1 },
  },
});
