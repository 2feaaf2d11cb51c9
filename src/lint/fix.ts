import { applyEdits, type Edit } from '../syntax/edits.js';
import type { MessageWithFix } from './message.js';

const MOST_PASSES = 30;

/** Applies fixes and checks again until none is left. Fixes that would collide wait for the next pass. */
export function fixUntilStable(original: string, check: (text: string) => MessageWithFix[]): string {
  const seen = new Set([original]);
  let text = original;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const fixes = withoutCollisions(check(text).map((found) => found.edits));
    const next = applyEdits(text, fixes.flat());
    if (seen.has(next)) break;
    seen.add(next);
    text = next;
  }
  return text;
}

function withoutCollisions(fixes: Edit[][]): Edit[][] {
  const ranges = fixes
    .filter((edits) => edits.length > 0)
    .map((edits) => ({
      edits,
      start: edits.reduce((least, edit) => Math.min(least, edit.start), Infinity),
      end: edits.reduce((most, edit) => Math.max(most, edit.end), 0),
    }))
    .sort((a, b) => a.start - b.start);
  const kept: typeof ranges = [];
  for (const range of ranges) {
    const last = kept.at(-1);
    // An insertion may rely on the text beside it, so it may touch other insertions only.
    const alike = last && (last.start === last.end) === (range.start === range.end);
    if (!last || range.start > last.end || (range.start === last.end && alike)) kept.push(range);
  }
  return kept.map(({ edits }) => edits);
}
