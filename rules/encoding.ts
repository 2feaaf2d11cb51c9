import { defineRule } from '../src/lint/rule.js';
import { findGarbled, GARBLED_HELP } from '../src/syntax/garbled.js';

export default defineRule({
  id: 'encoding',
  meta: {
    description: 'The file has bytes that cannot be read as text.',
    help: GARBLED_HELP,
    onFragments: 'all',
    readsBroken: true,
  },
  check({ changelog: { source }, report }) {
    findGarbled(source.text).forEach(report);
  },
});
