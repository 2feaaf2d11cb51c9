import { open } from '../support/samples.js';

export default {
  valid: {
    'one name under two parents':
      '## 1.0.0\n\n### Lid\n\n#### Fixed\n\n- a\n\n### Base\n\n#### Fixed\n\n- b\n',
  },
  invalid: {
    'a second group': {
      text: `${open('a')}\n### Fixed\n\n- b\n\n### added\n\n- c\n`,
      line: 11,
      fixed: `${open('a', 'c')}\n### Fixed\n\n- b\n`,
    },
    'one with prose, unfixed': { text: `${open('a')}\n### Added\n\nFor admins only:\n\n- c\n`, line: 7 },
  },
};
