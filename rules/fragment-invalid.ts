import { defineRule } from '../src/lint/rule.js';
import { spanAt } from '../src/syntax/source.js';

export default defineRule({
  id: 'fragment-invalid',
  meta: {
    description: 'A fragment would be dropped by its tool, or make it fail.',
    help: 'Write it as its tool asks, or run `changelog-lint add`.',
    onFragments: 'all',
  },
  check({ fragment, report }) {
    if (fragment?.fault) report({ at: spanAt(0), ...fragment.fault });
  },
});
