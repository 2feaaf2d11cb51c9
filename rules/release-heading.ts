import { misspeltUnreleased } from '../src/changelog/misspelt.js';
import type { MarkdownChangelog } from '../src/changelog/model.js';
import { readHeading } from '../src/changelog/read/release-heading.js';
import { defineRule, type Report } from '../src/lint/rule.js';
import { spanAt, spanHolding } from '../src/syntax/source.js';
import { quote } from '../src/syntax/words.js';

export default defineRule({
  id: 'release-heading',
  meta: {
    description: 'Something looks like a release heading, and cannot be read as one.',
    help: 'Write it as the other release headings are written.',
    fixable: true,
    format: 'markdown',
  },
  check({ changelog, report }) {
    const { source, releases, headings, literals } = changelog;
    const starts = new Set(releases.map(({ start }) => start));
    const levels = new Set(releases.map(({ level }) => level));
    const firstStart = releases[0]?.start ?? Infinity;
    for (const block of headings) {
      // A heading deeper than any release's is a group's.
      if (starts.has(block.start) || (!levels.has(block.depth) && block.start > firstStart)) {
        continue;
      }
      const text = source.text.slice(
        block.contentStart,
        Math.min(block.contentEnd, block.contentStart + 200),
      );
      const typo = misspeltUnreleased(changelog, block);
      const isNumbered =
        /^[[*(]*(?:v(?:ersion)? ?)?(?:\d+[.,_-]|[\dx]+\.[\dx?]+\.[\dx?]+)/i.test(text) &&
        !/^\W*v?[\d.]+\.x\b|^\d+\. /i.test(text);
      const isDated = /\d{4}-\d\d-\d\d\)?$/.test(text);
      if (typo || ((isNumbered || isDated) && (levels.has(block.depth) || levels.size === 0))) {
        report({
          at: block,
          message: `Unexpected heading ${quote(text)}, expected ${typo ? 'Unreleased' : 'a version such as 1.2.0'}`,
          ...(typo && { help: 'Correct its spelling.', fix: typo.fix }),
        });
      }
    }
    reportBrokenHeadings(changelog, report);

    const firstItem =
      releases.length === 0 &&
      !headings.some((block) => misspeltUnreleased(changelog, block)) &&
      changelog.blocks.find((block) => block.type === 'item');
    if (firstItem) {
      const message =
        'Unexpected entries in a file without releases, expected a heading such as `## Unreleased` or `## 1.2.0`';
      report({ at: firstItem, message, help: 'Add a heading above the entries.' });
    }
    const last = literals.at(-1);
    const hidden = last && last.end >= source.text.trimEnd().length && source.slice(last);
    if (
      hidden &&
      /^(?:```|~~~|<!--)/.test(hidden) &&
      /\n#+ \W*\d/.test(hidden) &&
      !/(?:```|~~~|-->)$/.test(hidden.trimEnd())
    ) {
      const message = 'Unexpected code fence or comment that is never closed: it hides the releases below';
      report({ at: source.lineAt(last.start), message, help: 'Close it.' });
    }
  },
});

/** Lines that were meant as headings and that Markdown reads as text. */
function reportBrokenHeadings(
  { source, blockAt, literals }: MarkdownChangelog,
  report: (reported: Report) => void,
): void {
  for (const match of source.text.matchAll(/^(#{2,6})(?=[^\s#])(.*)|^ +(#{1,6}) (.*)/gm)) {
    const block = blockAt(match.index);
    const facts =
      (block?.type === 'paragraph' || block?.type === 'item') && readHeading(match[2] ?? match[4] ?? '', 0);
    if (!facts || facts.reading !== 'sure' || spanHolding(literals, match.index + match[0].length - 1)) {
      continue;
    }
    const [problem, help] = match[1]
      ? ['no space after its `#`', 'Add the space.']
      : ['indentation', 'Start it at the margin.'];
    report({
      at: spanAt(match.index, match[0].length),
      message: `Unexpected release heading with ${problem}, so it is no heading of the file`,
      help,
    });
  }
}
