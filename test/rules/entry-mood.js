import { open } from '../support/samples.js';

export default {
  valid: {
    'verbs, known or not': open('Add lights', '**ui:** Rewire dials', 'Embed fonts'),
  },
  invalid: {
    'the past tense': { text: open('Added lights'), line: 5, message: 'expected "Add"' },
    'a subject': { text: open('The lid locks', 'Lights now blink'), lines: [5, 6] },
  },
};
