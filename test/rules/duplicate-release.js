import { releases } from '../support/samples.js';

export default {
  valid: {
    'two packages': releases('lid 1.0.0 (2025-01-02)', 'base 1.0.0 (2025-01-01)'),
    'qualified versions': releases('1.0 beta 2', '1.0 beta 1'),
  },
  invalid: {
    'another date': { text: releases('v1.0.0 - 2025-01-02', '[1.0.0] - 2025-01-01'), line: 5 },
    'two Unreleased': { text: releases('Unreleased', '[unreleased]'), line: 5 },
  },
};
