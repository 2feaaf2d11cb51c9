export default {
  valid: {
    JSON: { file: 'changelog.json', text: '{"releases":[]}' },
  },
  invalid: {
    'a trailing comma': { file: 'changelog.json', text: '{"releases":[],\n}', line: 2, message: 'no comma' },
    'an empty file': { file: 'changelog.json', text: '', line: 1, message: 'end of file' },
  },
};
