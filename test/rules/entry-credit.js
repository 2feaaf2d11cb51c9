import { open } from '../support/samples.js';

export default {
  valid: {
    thanks: { text: open('Add lights. Thanks [@guest](https://github.com/guest)!'), preset: 'by-module' },
    'the core team': {
      text: open('Add lights, by @keeper'),
      preset: 'by-module',
      options: { coreTeam: ['keeper'] },
    },
  },
  invalid: {
    'a bare mention': {
      text: open('Add lights, by @guest'),
      preset: 'by-module',
      line: 5,
      message: 'Thanks [@guest]',
    },
    "the change's author": {
      base: open('a'),
      text: open('a', 'b'),
      author: 'guest',
      preset: 'by-module',
      options: { coreTeam: ['keeper'] },
      line: 6,
    },
    'no author': { text: open('Add lights (#3)'), preset: 'release-notes', line: 5 },
  },
};
