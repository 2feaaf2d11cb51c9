import { open } from '../support/samples.js';

export default {
  valid: {
    'a labelled fix': {
      text: open('🐛 Bug fix: Lids close.'),
      options: { emoji: true, fixLabel: 'Bug fix:' },
    },
    'an excepted group': { text: open('Lights'), options: { scope: true, except: ['Added'] } },
  },
  invalid: {
    'no emoji': { text: open('Lights'), options: { emoji: true }, line: 5, message: 'an emoji' },
    'no label': { text: open('🔧 Fixed lids'), options: { fixLabel: 'Bug fix:' }, line: 5 },
    'no scope': { text: open('Lights'), options: { scope: true }, line: 5, message: '**Scope:**' },
  },
};
