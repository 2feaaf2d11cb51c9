import { type Edit, replace } from '../syntax/edits.js';
import type { Block } from '../syntax/markdown/blocks.js';
import { nearMiss } from '../syntax/near-miss.js';
import { type Span, spanAt } from '../syntax/source.js';
import type { MarkdownChangelog } from './model.js';

/** A heading that was meant as Unreleased, and the edit that makes it so where it stands above the releases. */
export function misspeltUnreleased(
  { source, releases }: MarkdownChangelog,
  block: Block,
): { fix: Edit | undefined } | undefined {
  if (block.type !== 'heading' || block.contentEnd - block.contentStart > 200) return undefined;
  const match = /^(\W*)([a-z]+(?:[ -][a-z]+)?)/i.exec(
    source.text.slice(block.contentStart, block.contentEnd),
  );
  const [, before = '', words = ''] = match ?? [];
  const written = [words, words.split(/[ -]/, 1).join('')].find(
    (word) => /^[un]/i.test(word) && nearMiss(word, ['unreleased']),
  );
  if (!written || /^unrel(?:eased|ated)\b/i.test(written)) return undefined;
  const [first] = releases;
  const isSafe = !first || (block.start < first.start && !first.unreleased);
  return {
    fix: isSafe
      ? replace(spanAt(block.contentStart + before.length, written.length), 'Unreleased')
      : undefined,
  };
}

/** A misspelt Unreleased above the releases, which hides the entries under it. */
export function misspeltOpening(
  changelog: MarkdownChangelog,
): { at: Span; text: string; fix: Edit } | undefined {
  for (const at of changelog.headings) {
    if (at.start >= (changelog.releases[0]?.start ?? Infinity)) break;
    const fix = misspeltUnreleased(changelog, at)?.fix;
    if (fix) return { at, text: changelog.source.slice(fix), fix };
  }
  return undefined;
}
