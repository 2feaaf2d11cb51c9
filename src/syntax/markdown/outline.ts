import { limitError, LIMITS } from '../../limits.js';
import { type Source, spanHolding } from '../source.js';
import type { Block, Outline, Part } from './blocks.js';
import { itemsOf } from './plain-list.js';
import { Scanner } from './scanner.js';

/** An outline, with what lets a reader find the releases and leave their lists unread. */
export interface Sketch extends Omit<Outline, 'blocks'> {
  parts: Part[];
  blocksOf: (parts: Part[]) => Block[];
}

/** Finds the block structure of a Markdown text, as CommonMark defines it. `text` has the offsets of the source's. */
export function outline(source: Source, text = source.text): Sketch {
  if (text.length > LIMITS.lines && source.locate(text.length - 1).line > LIMITS.lines) {
    throw limitError(source.path, `${LIMITS.lines} lines`, 'Move old releases to an archive file.');
  }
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
    blocksOf: (parts) => parts.flatMap(open),
    blockAt: (offset) => {
      const part = spanHolding(found.parts, offset);
      return part && spanHolding(open(part), offset);
    },
  };
}
