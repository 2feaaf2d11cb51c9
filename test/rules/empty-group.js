export default {
  valid: {
    'an empty group in Unreleased': '## Unreleased\n\n### Added\n',
  },
  invalid: {
    'one in a release': {
      text: '## 1.0.0\n\n### Added\n\n### Fixed\n\n- a\n',
      line: 3,
      fixed: '## 1.0.0\n\n### Fixed\n\n- a\n',
    },
    'no placeholder': {
      text: '## 1.0.0 - TBD\n\n### Added\n',
      preset: 'phly',
      line: 3,
      fixed: '## 1.0.0 - TBD\n\n### Added\n\n- Nothing.\n',
    },
  },
};
