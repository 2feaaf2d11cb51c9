import { releases } from '../support/samples.js';

export default {
  valid: {
    'links and a yank': releases('[1.1.0](https://example.com) - 2025-01-02 [YANKED]', '1.0.0 – 2025-01-01'),
  },
  invalid: {
    'another shape': { text: releases('v1.0.0 (2025-01-01)'), line: 1, message: '## [1.0.0] - 2025-01-01' },
  },
};
