import { groupBy, mostCommon } from '../../collections.js';
import { changedOne, type Merged, type Sides } from './decide.js';
import type { Cut, Piece } from './pieces.js';

export type Conflict = Exclude<Merged['text'], string>;

export function withMarkers({ ours, theirs }: Conflict): string {
  return ['<<<<<<< ours', ours, '=======', theirs, '>>>>>>> theirs'].filter(Boolean).join('\n');
}

/** Makes the function that writes the merged file. It is told what stands for a conflict. */
export function renderer(
  merged: Merged[],
  sides: Sides<Cut>,
): (settle: (conflict: Conflict) => string) => string {
  const above = new Map<Piece, Piece>();
  const neighbours = [sides.ours, sides.theirs, sides.base].flatMap(({ pieces }) =>
    pieces
      .filter(({ text }) => text)
      .flatMap((piece, index, all) => {
        const previous = all[index - 1];
        if (previous) above.set(piece, previous);
        return previous ? { pair: `${shapeOf(previous)} ${shapeOf(piece)}`, gap: piece.gap } : [];
      }),
  );
  const usual = groupBy(neighbours, ({ pair }) => pair);

  const gapBetween = (previous: Merged, one: Merged): string => {
    const [base, ours, theirs] = (['base', 'ours', 'theirs'] as const).map((side) => {
      const piece = one[side];
      return piece && previous[side] && above.get(piece) === previous[side] ? piece.gap : undefined;
    });
    const known =
      ours !== undefined && theirs !== undefined
        ? (changedOne(base, ours, theirs) ?? ours)
        : (ours ?? theirs);
    if (known !== undefined) return known;
    const [upper, own] = [previous, one].map((piece) => piece.ours ?? piece.theirs);
    const before = own && above.get(own);
    if (!upper || !own) return '\n\n';
    if (before && shapeOf(before) === shapeOf(upper)) return own.gap;
    const gaps =
      usual
        .get(`${shapeOf(upper)} ${shapeOf(own)}`)
        ?.slice(0, 10)
        .map(({ gap }) => gap) ?? [];
    return (
      mostCommon(gaps) ?? (upper.kind === own.kind && /^(?:entry|definition)$/.test(own.kind) ? '\n' : '\n\n')
    );
  };

  const leading = ({ pieces }: Cut) => pieces.find(({ text }) => text)?.gap ?? '';
  const pick = (valueOf: (side: Cut) => string) =>
    changedOne(valueOf(sides.base), valueOf(sides.ours), valueOf(sides.theirs)) ?? valueOf(sides.ours);
  return (settle) => {
    const written = merged
      .map((one) => ({ one, text: typeof one.text === 'string' ? one.text : settle(one.text) }))
      .filter(({ text }) => text);
    const parts = written.map(({ one, text }, index) => {
      const previous = written[index - 1]?.one;
      return (previous ? gapBetween(previous, one) : pick(leading)) + text;
    });
    return parts.join('') + pick(({ ending }) => ending);
  };
}

/** Pieces of one shape have the same gaps around them. */
function shapeOf({ kind, text }: Piece): string {
  if (kind !== 'entry' && kind !== 'placeholder') return kind;
  return /^\s*(?:[-*+•]|\d+[.)])\s|^\|/.test(text) ? 'item' : 'paragraph';
}
