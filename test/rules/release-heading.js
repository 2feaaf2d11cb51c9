import { releases } from '../support/samples.js';

export default {
  valid: {
    'other headings': `${releases('2.0.0', '1.x')}\n## Older releases (0.9 and before)\n`,
  },
  invalid: {
    'a typo': { text: releases('Unrelased', '1.0.0'), line: 1, fixed: releases('Unreleased', '1.0.0') },
    commas: { text: releases('2,0,0', '1.0.0'), line: 1 },
    'no space': { text: `${releases('2.0.0')}\n##1.0.0\n`, line: 5, message: 'no space' },
    indentation: { text: `${releases('2.0.0')}\n  ## 1.0.0\n`, line: 5, message: 'indentation' },
    'an open fence': {
      text: `${releases('2.0.0')}\n\`\`\`\n${releases('1.0.0')}`,
      line: 5,
      message: 'never closed',
    },
    'a group that has lost its release': {
      text: '# Changelog\n\n### Added\n\n- Add lights\n\n## 1.0.0\n\n### Added\n\n- Boil\n',
      line: 3,
      message: 'above the first release',
    },
  },
};
