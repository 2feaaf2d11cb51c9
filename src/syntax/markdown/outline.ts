import type { Block, Part, Sketch } from '../blocks.js';
import { checkLineCount, type Source, spanHolding } from '../source.js';
import { itemsOf } from './plain-list.js';
import { Scanner } from './scanner.js';

/** Finds the block structure of a Markdown text, as CommonMark defines it. `text` has the offsets of the source's. */
export function outline(source: Source, text = source.text): Sketch {
  checkLineCount(source);
  const found = new Scanner(source, text).scan();
  const opened = new Map<Part, Block[]>();
  const open = (part: Part): Block[] => {
    if (part.type !== 'list') return [part];
    const items = opened.get(part) ?? itemsOf(text, part);
    opened.set(part, items);
    return items;
  };
  return {
    ...found,
    text,
    blocksOf: (parts) => parts.flatMap(open),
    blockAt: (offset) => {
      const part = spanHolding(found.parts, offset);
      return part && spanHolding(open(part), offset);
    },
  };
}
