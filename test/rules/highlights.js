import { groups } from '../support/samples.js';

export default {
  valid: {
    few: { text: groups('Highlights'), options: { max: 1 } },
  },
  invalid: {
    many: { text: `${groups('Highlights')}- More\n`, options: { max: 1 }, line: 6 },
    'many in JSON': {
      file: 'changelog.json',
      text: '{"releases":[{"version":"1.0","highlights":["a",\n"b"],"groups":{}}]}',
      options: { max: 1 },
      line: 2,
    },
  },
};
