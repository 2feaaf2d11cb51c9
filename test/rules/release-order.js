import { releases } from '../support/samples.js';

export default {
  valid: {
    'a backport by date': releases('1.0.1 - 2025-03-01', '2.0.0 - 2025-02-01'),
    prereleases: releases('1.0.post1', '1.0', '1.0rc10', '1.0rc9', '1.0b1', '1.0.dev3'),
  },
  invalid: {
    'neither order': { text: releases('1.0.0 - 2025-01-01', '2.0.0 - 2025-02-01'), line: 5 },
    'a backport, by version': {
      text: releases('1.0.1 - 2025-03-01', '2.0.0 - 2025-02-01'),
      options: { by: 'version' },
      line: 5,
    },
    'oldest first, once': { text: releases('1.0', '2.0', '3.0', '4.0'), line: 1 },
  },
};
