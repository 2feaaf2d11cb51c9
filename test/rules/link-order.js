import { releases, SAMPLE } from '../support/samples.js';

export default {
  valid: {
    'the order of the headings': SAMPLE,
  },
  invalid: {
    'another order': {
      text: `${releases('[2.0]', '[1.0]')}\n[1.0]: /a\n[faq]: /f\n[2.0]: /b\n`,
      line: 9,
      fixed: `${releases('[2.0]', '[1.0]')}\n[2.0]: /b\n[faq]: /f\n[1.0]: /a\n`,
    },
  },
};
