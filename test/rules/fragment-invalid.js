const crier = (more = '') => ({ 'towncrier.toml': `[tool.towncrier]\ndirectory = "notes"\n${more}` });

// test/install/tools.test.js holds many more cases to the tools themselves.
export default {
  valid: {
    'a known type': { file: 'notes/7.bugfix.rst', text: 'Seal the lid.\n', files: crier() },
    'a README': { file: 'notes/README.rst', text: 'Put notes here.\n', files: crier() },
    'an ignored file': { file: 'notes/guide.txt', text: 'Be brief.\n', files: crier('ignore = ["guide.*"]') },
    'one that was broken at the base': {
      file: 'notes/7.bugfx',
      base: 'Seal it.\n',
      text: 'Seal the lid.\n',
      files: crier(),
    },
  },
  invalid: {
    'a misspelt type': {
      file: 'notes/7.bugfx',
      text: 'Seal the lid.\n',
      files: crier(),
      line: 1,
      message: 'without a type',
    },
    'an issue that the pattern forbids': {
      file: 'notes/lid.bugfix',
      text: 'Seal the lid.\n',
      files: crier('issue_pattern = "\\\\d+"'),
      line: 1,
      message: '"lid"',
    },
    'a release in one of our own': {
      file: 'changelog.d/lid.md',
      text: '## 1.0.0\n\n- Seal the lid\n',
      files: { 'CHANGELOG.md': '' },
      config: { fragments: 'changelog.d' },
      line: 1,
      message: 'heading of 1.0.0',
    },
  },
};
