export default {
  valid: {
    'a later day': '<!-- last-updated: 2025-05-20 -->\n\n## May 2025\n',
  },
  invalid: {
    'an older one': {
      text: '<!-- last-updated: 2025-04-30 -->\n\n## May 2025\n',
      line: 1,
      fixed: '<!-- last-updated: 2025-05-01 -->\n\n## May 2025\n',
    },
    none: { text: '## May 2025\n', line: 1, fixed: '<!-- last-updated: 2025-05-01 -->\n\n## May 2025\n' },
  },
};
