import { groups } from '../support/samples.js';

export default {
  valid: {
    'names of its own': groups('Router', 'Routes', 'Core', 'Chore'),
    'an alias': { text: groups('Bug Fixes'), preset: 'breaking-first' },
  },
  invalid: {
    'a typo': { text: groups('Fxied'), line: 3, fixed: groups('Fixed') },
    'a rare spelling': { text: groups('Fixed', 'Fixes'), line: 7, fixed: groups('Fixed', 'Fixed') },
    'a synonym': {
      text: groups('Bugfix'),
      options: { listed: true },
      line: 3,
      fixed: groups('Bugfix').replace('Bugfix', 'Fixed'),
    },
    'an unlisted one': {
      text: groups('Hardware'),
      options: { listed: true },
      line: 3,
      message: 'one of: Added',
    },
  },
};
