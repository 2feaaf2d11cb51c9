import { open } from '../support/samples.js';

export default {
  valid: {
    'front matter': `---\ntitle: News\n---\n\n${open('a')}`,
  },
  invalid: {
    none: { text: open('a'), line: 1, fixed: `# Changelog\n\n${open('a')}` },
    'other words': { text: `# News\n\n${open('a')}`, options: { text: "What's new" }, line: 1 },
  },
};
