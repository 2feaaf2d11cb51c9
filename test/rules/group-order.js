import { groups } from '../support/samples.js';

export default {
  valid: {
    'unlisted groups anywhere': groups('Hardware', 'Added', 'Fixed'),
  },
  invalid: {
    'the wrong order': {
      text: groups('Security', 'Fixed', 'Changed'),
      line: 11,
      fixed: groups('Changed', 'Fixed', 'Security'),
    },
    areas: {
      text: groups('Development', 'Lid', 'Base'),
      preset: 'by-module',
      line: 11,
      fixed: groups('Base', 'Lid', 'Development'),
    },
  },
};
