import type { Outline } from '../blocks.js';
import { type Source, type Span, spanAt, spanHolding } from '../source.js';
import { inlineLiterals } from './inline.js';

/** The matches of a global pattern that `isFault` accepts and that stand in prose: not in code, HTML or definitions. */
export function findInProse(
  { source, blockAt, literals }: Outline & { source: Source },
  pattern: RegExp,
  isFault: (match: RegExpExecArray) => boolean,
): { match: RegExpExecArray; at: Span }[] {
  const found = [];
  let current: { block: Span; inline: Span[] } | undefined;
  for (const match of source.text.matchAll(pattern)) {
    if (!isFault(match)) continue;
    const { index } = match;
    const block = blockAt(index);
    if (
      !block ||
      block.type === 'definition' ||
      spanHolding(literals, index) ||
      source.text[index - 1] === '\\'
    ) {
      continue;
    }
    if (current?.block !== block) current = { block, inline: inlineLiterals(source.slice(block)) };
    if (!spanHolding(current.inline, index - block.start)) {
      found.push({ match, at: spanAt(index, match[0].length) });
    }
  }
  return found;
}
