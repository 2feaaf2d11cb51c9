import { defineRule } from '../src/lint/rule.js';
import { insert } from '../src/syntax/edits.js';
import { spanAt } from '../src/syntax/source.js';
import { wordsOf } from '../src/syntax/words.js';

export default defineRule({
  id: 'title',
  meta: {
    description: 'The file does not open with a title.',
    help: 'Add it at the top.',
    fixable: true,
    format: 'markdown',
    options: {
      text: {
        type: 'string',
        default: '',
        description: 'Words that a heading above the releases must have.',
      },
      frontMatter: {
        type: 'boolean',
        default: false,
        description: 'Ask for front matter instead of a heading.',
      },
    },
  },
  check({ changelog: { blocks, releases, source }, options, report }) {
    const frontMatter = blocks.find(({ type }) => type === 'frontMatter');
    const top = blocks.find(({ type }) => type !== 'frontMatter');
    const at = source.lineAt(top?.start ?? 0);
    if (options.frontMatter) {
      if (!frontMatter) {
        report({
          at: spanAt(0),
          message: 'Unexpected file without front matter',
          fix: insert(0, '---\ntitle: Changelog\n---\n\n'),
        });
      }
      return;
    }
    const headings = blocks.filter(
      ({ type, start }) => type === 'heading' && start < (releases[0]?.start ?? Infinity),
    );
    const hasTitle = options.text
      ? headings.some((heading) => wordsOf(source.slice(heading)).includes(wordsOf(options.text)))
      : headings.some(({ depth }) => depth === 1) ||
        (frontMatter && /^title *[:=]/m.test(source.slice(frontMatter)));
    if (hasTitle) return;
    const title = `# ${options.text || 'Changelog'}`;
    const fix = top && headings.length === 0 ? insert(at.start, `${title}\n\n`) : undefined;
    report({ at, message: `Unexpected changelog without a title, expected \`${title}\``, fix });
  },
});
