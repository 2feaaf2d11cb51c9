import { open } from '../support/samples.js';

export default {
  valid: {
    'a rewording': { base: open('Add red lights'), text: open('Add red and green lights') },
    'a revert': { base: open('Add lights'), text: open(), title: 'Revert "Add lights"' },
    'a release': { base: open('Add lights'), text: open('Add lights').replace('Unreleased', '1.0.0') },
  },
  invalid: {
    'a dropped entry': {
      base: open('Add lights'),
      text: open('Tune the whistle'),
      line: 1,
      message: 'Add lights',
    },
  },
};
