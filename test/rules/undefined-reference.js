import { HOME, open, withEntry } from '../support/samples.js';

export default {
  valid: {
    'a definition, and code': `${open('[#1] `[#2]`')}\n[#1]: /pull/1\n`,
    'a habit': open('[#1] [#2] [#3] [#4] [#5] [#6]'),
  },
  invalid: {
    'no definition': { text: withEntry('- Add lights ([#3])\n'), line: 8, message: `[#3]: ${HOME}/pull/3` },
    'a stray parenthesis': { text: open(`Add lights ([#3])(${HOME}/pull/3)`), line: 5, message: 'between' },
  },
};
