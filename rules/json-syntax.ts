import { defineRule } from '../src/lint/rule.js';
import { describeFault, nodeSpan } from '../src/syntax/json/tree.js';

export default defineRule({
  id: 'json-syntax',
  meta: {
    description: 'The file is not valid JSON.',
    help: 'Correct the JSON at this place.',
    format: 'json',
    readsBroken: true,
  },
  check({ changelog: { source, faults }, report }) {
    // Those after the first are mostly its echoes.
    const [first] = faults;
    if (first) report({ at: nodeSpan(first), message: describeFault(source, first) });
  },
});
