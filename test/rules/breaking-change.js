import { open } from '../support/samples.js';

export default {
  valid: {
    'breaking entries first': open(
      '**BREAKING:** Drop fuses',
      '**ui:** **Breaking:** Drop dials',
      'Add lights',
    ),
    'a migration paragraph': {
      text: open('**Breaking:** Drop fuses\n\n  **Migration:** Use breakers.'),
      options: { migration: true },
    },
  },
  invalid: {
    'one below others': {
      text: open('Add lights', '**breaking:** Drop fuses'),
      line: 6,
      message: 'expected it first',
    },
    'no migration': {
      text: open('**Breaking:** Drop fuses'),
      options: { migration: true },
      line: 5,
      message: 'migrate',
    },
  },
};
