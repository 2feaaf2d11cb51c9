export default {
  valid: {
    'entries below': '## Unreleased\n\n<!-- END PLACEHOLDER -->\n\n- a\n',
  },
  invalid: {
    'an entry above': { text: '## Unreleased\n\n- a\n\n<!-- END PLACEHOLDER -->\n', line: 3 },
  },
};
