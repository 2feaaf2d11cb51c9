export default {
  valid: {
    prose: '## 1.0.0\n\nThe first one.\n',
    'a yanked release': '## 1.0.0 [YANKED]\n',
    'one that says so': '## 1.0.0\n\nNo changes.\n',
  },
  invalid: {
    'only a heading and a comment': { text: '## 1.0.0\n\n### Added\n\n<!-- soon -->\n', line: 1 },
  },
};
