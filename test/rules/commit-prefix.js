import { open } from '../support/samples.js';

export default {
  valid: {
    'a colon after another word': open('Parser: accept tabs'),
  },
  invalid: {
    'a type': { text: open('feat: add lights'), line: 5, fixed: open('Add lights') },
    'a scope and a mark': {
      text: open('fix(ui)!: drop dials'),
      line: 5,
      fixed: open('**Breaking:** **ui:** Drop dials'),
    },
  },
};
