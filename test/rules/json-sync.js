import { edit, SAMPLE, SAMPLE_JSON } from '../support/samples.js';

export default {
  valid: {
    'references only in Markdown': { text: SAMPLE, files: { 'web/changelog.json': SAMPLE_JSON } },
    "another tool's file": { text: SAMPLE, files: { 'CHANGELOG.json': '{"name":"kettle","entries":[]}' } },
  },
  invalid: {
    'a title': { text: edit(SAMPLE, 'green', 'black'), files: { 'changelog.json': SAMPLE_JSON }, line: 7 },
    'a group': {
      text: edit(SAMPLE, '### Fixed', '### Added'),
      files: { 'changelog.json': SAMPLE_JSON },
      line: 13,
    },
    'a date': {
      file: 'changelog.json',
      text: edit(SAMPLE_JSON, '09-14', '09-15'),
      files: { 'CHANGELOG.md': SAMPLE },
      line: 15,
      message: '2025-09-14',
    },
    'no JSON file': { text: SAMPLE, options: { required: true }, line: 1 },
  },
};
