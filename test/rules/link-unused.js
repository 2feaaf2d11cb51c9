import { edit, HOME, open, SAMPLE } from '../support/samples.js';

export default {
  valid: {
    'a use in an entry, and other labels': `${open('See [1.9.0]')}\n[1.9.0]: /a\n[faq]: /b\n`,
  },
  invalid: {
    'no such release': { text: `${SAMPLE}[1.0.0]: ${HOME}/tree/v1.0.0\n`, line: 24, fixed: SAMPLE },
    'a heading without brackets': { text: edit(SAMPLE, '## [2.1.0]', '## 2.1.0'), line: 22, fixed: SAMPLE },
  },
};
