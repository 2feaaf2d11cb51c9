import { open } from '../support/samples.js';

export default {
  valid: {
    'a placeholder alone': open('Nothing yet!'),
    'a standing invitation': open('Add lights', 'Your contribution here.'),
    code: open('Accept `(#???)`'),
  },
  invalid: {
    'an unfilled reference': { text: open('Add lights (#XXX)'), line: 5 },
    'one beside entries': { text: open('TBD', 'Add lights'), line: 5 },
    'one in a release': { text: '## 1.0.0\n\n- None\n', options: { inReleases: true }, line: 3 },
  },
};
