import { CODE, HOME, open } from '../support/samples.js';

const change = (...entries) => ({
  base: open('Add a timer (#20)'),
  text: open('Add a timer (#20)', ...entries),
  change: CODE,
  pr: 22,
});

export default {
  valid: {
    'its number': change('Lock the lid (#22)'),
    'its link': change(`Lock the lid ([PR](${HOME}/pull/22))`),
    'one entry of two': change('Lock the lid (#9)', 'Glow (#22)'),
    'an unknown number': { ...change('Lock the lid'), pr: undefined },
  },
  invalid: {
    'another number': { ...change('Lock the lid (#222)'), line: 6, message: 'expected #22' },
    'no number': { ...change('Lock the lid'), line: 6 },
  },
};
