import { releases } from '../support/samples.js';

export default {
  valid: {
    'one scheme': releases('2025.2', '2024.11'),
  },
  invalid: {
    'the odd one out': { text: releases('1.2', '1.1.0', '1.0.0'), line: 1, message: 'SemVer' },
    'a Tuesday': { text: releases('2025.04.08'), options: { scheme: 'weekly' }, line: 1 },
  },
};
