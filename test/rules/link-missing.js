import { edit, linked, SAMPLE } from '../support/samples.js';

export default {
  valid: {
    'the oldest': linked('1.1.0 /compare/v1.0.0...v1.1.0', '1.0.0'),
    'a file without links': linked('1.1.0', '1.0.0'),
    'no known repository': { text: linked('1.0.0'), options: { required: true } },
  },
  invalid: {
    'the oldest, where links are required': {
      options: { required: true },
      text: linked('1.1.0 /compare/x-1.0.0...x-1.1.0', '1.0.0'),
      line: 5,
      fixed: linked('1.1.0 /compare/x-1.0.0...x-1.1.0', '1.0.0 /releases/tag/x-1.0.0'),
    },
    'release pages': {
      text: linked('1.2.0', '1.1.0 /releases/tag/1.1.0', '1.0.0 /releases/tag/1.0.0'),
      line: 1,
      fixed: linked('1.2.0 /releases/tag/1.2.0', '1.1.0 /releases/tag/1.1.0', '1.0.0 /releases/tag/1.0.0'),
    },
    'a footer that touches an entry': {
      text: edit(SAMPLE, '(#9)\n\n', '(#9)\n'),
      lines: [3, 9, 15],
      message: 'touches',
      fixed: SAMPLE,
    },
    'a repository from package.json': {
      text: linked('1.1.0', '1.0.0'),
      files: { 'package.json': '{"repository":"example/kettle"}' },
      options: { required: true },
      lines: [1, 5],
      fixed: linked('1.1.0 /compare/v1.0.0...v1.1.0', '1.0.0 /releases/tag/v1.0.0'),
    },
    'a template': {
      text: linked('1.1.0', '1.0.0 https://example.com/t?v1.0.0'),
      config: { links: { compare: 'https://example.com/d?{to}&{from}', tag: 'https://example.com/t?{tag}' } },
      line: 1,
      fixed: linked('1.1.0 https://example.com/d?v1.1.0&v1.0.0', '1.0.0 https://example.com/t?v1.0.0'),
    },
  },
};
