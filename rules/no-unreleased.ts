import { defineRule } from '../src/lint/rule.js';

export default defineRule({
  id: 'no-unreleased',
  meta: {
    description: 'The file has a plain Unreleased section, where the convention has none.',
    help: 'Name the version that the entries are for, as in `## [1.3.0] - TBD`, or release them.',
    format: 'markup',
  },
  check({ changelog, report }) {
    for (const { version, heading } of changelog.releases) {
      if (version === null) {
        report({ at: heading, message: 'Unexpected Unreleased section, expected a version' });
      }
    }
  },
});
