import { HOME, SAMPLE } from '../support/samples.js';

export default {
  valid: {
    'one address twice': `${SAMPLE}[#3]: ${HOME}/pull/3\n[#3]: ${HOME}/issues/3\n`,
  },
  invalid: {
    "a release's label": { text: `${SAMPLE}[2.0.0]: ${HOME}/tree/v2.0.0\n`, line: 24, fixed: SAMPLE },
    'another label, unfixed': { text: `${SAMPLE}[faq]: /a\n[FAQ]: /b\n`, line: 25 },
  },
};
