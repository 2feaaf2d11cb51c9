import { open } from '../support/samples.js';

export default {
  valid: {
    'the same words in two releases': `${open('Update translations')}\n## 1.0.0\n\n- Update translations\n`,
    'a highlight that repeats an entry': `${open('Add lights')}\n### Highlights\n\n- Add lights\n`,
  },
  invalid: {
    'other case and punctuation': { text: open('Add lights (#3)', 'add LIGHTS, #3.'), line: 6 },
  },
};
