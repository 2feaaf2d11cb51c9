import { SAMPLE_JSON } from '../support/samples.js';

export default {
  valid: {
    'extra fields': { file: 'changelog.json', text: SAMPLE_JSON },
  },
  invalid: {
    'a missing field': {
      file: 'changelog.json',
      text: '{"releases":[\n{"groups":{}}]}',
      line: 2,
      message: 'without "version"',
    },
    'one message for a wrong type': {
      file: 'changelog.json',
      text: '{"releases":[],\n"current":[]}',
      line: 2,
      message: 'expected object or null',
    },
    "a user's schema": {
      file: 'changelog.json',
      text: '{"releases":[],\n"url":"x y"}',
      files: {
        's.json':
          '{"$schema":"https://json-schema.org/draft/2020-12/schema","properties":{"url":{"anyOf":[{"format":"uri"},{"type":"null"}]}}}',
      },
      options: { schema: 's.json' },
      line: 2,
    },
  },
};
