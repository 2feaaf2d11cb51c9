import { KIND_ORDER, kindOf } from '../../changelog/group-kinds.js';
import { compareReleases } from '../../changelog/releases.js';
import { groupBy } from '../../collections.js';
import type { Merged, Sides } from './decide.js';
import type { Piece } from './pieces.js';

/** Puts what was decided in order: each release with its groups, and each group with its entries. */
export function arrangeMerged(merged: Merged[], sides: Sides<Piece[]>): Merged[] {
  const children = groupBy(merged, ({ parent }) => parent);
  const places = new Map(
    [sides.base, sides.ours, sides.theirs].flatMap((side) =>
      side.map((piece, index) => [piece, index] as const),
    ),
  );
  const within = (parent: string): Merged[] => {
    const ordered = inOrder(children.get(parent) ?? [], places);
    // Below a group's heading, anything would belong to that group.
    const own = parent
      ? [...ordered.filter(({ kind }) => kind !== 'group'), ...ordered.filter(({ kind }) => kind === 'group')]
      : ordered;
    return own.flatMap((one) => (one.key && one.kind !== 'definition' ? [one, ...within(one.key)] : one));
  };
  return within('');
}

function inOrder(siblings: Merged[], places: Map<Piece, number>): Merged[] {
  const orderIn = (side: keyof Sides<Piece>) =>
    siblings
      .flatMap((one) => {
        const piece = one[side];
        return piece?.parent === one.parent ? { one, place: places.get(piece) ?? 0 } : [];
      })
      .sort((a, b) => a.place - b.place)
      .map(({ one }) => one);
  const [base, ours, theirs] = [orderIn('base'), orderIn('ours'), orderIn('theirs')];
  const [inBase, inOurs, inTheirs] = [new Set(base), new Set(ours), new Set(theirs)];
  const shared = (list: Merged[]) =>
    list.filter((one) => inBase.has(one) && inOurs.has(one) && inTheirs.has(one));
  const original = shared(base);
  const keepsOrder = (list: Merged[]) => shared(list).every((one, index) => one === original[index]);
  // The side that reordered leads, and the other's pieces follow the neighbours that they had.
  const [leading, following] = keepsOrder(ours) && !keepsOrder(theirs) ? [theirs, ours] : [ours, theirs];
  const result = [...leading];
  const [placed, isFollowing] = [new Set(leading), new Set(following)];
  let at = 0;
  let anchor: Merged | undefined;
  for (const one of following) {
    if (placed.has(one)) {
      anchor = one;
      continue;
    }
    if (anchor) at = result.indexOf(anchor) + 1;
    anchor = undefined;
    for (
      let next;
      (next = result[at]) && !isFollowing.has(next) && !goesFirst(one, next, leading === theirs);
    ) {
      at++;
    }
    result.splice(at++, 0, one);
    placed.add(one);
  }
  return [...result, ...siblings.filter((one) => !placed.has(one))];
}

/** Whether a piece goes above one that only the other side has in that place. */
function goesFirst(one: Merged, other: Merged, isOurs: boolean): boolean {
  const [own, others] = [one, other].map(({ ours, theirs }) => ours ?? theirs);
  if (one.kind === 'release' && own?.release && others?.release) {
    return (
      !others.release.unreleased &&
      (own.release.unreleased || compareReleases(own.release, others.release) > 0)
    );
  }
  if (one.kind !== other.kind) {
    const order = ['text', 'entry', 'placeholder', 'group', 'release', 'definition'];
    return order.indexOf(one.kind) < order.indexOf(other.kind) && (one.parent === '' || one.kind !== 'text');
  }
  if (one.kind === 'group') {
    const [rank = -1, otherRank = -1] = [one, other].map(({ key = '' }) =>
      KIND_ORDER.findIndex((kind) => kind === kindOf(key.slice(key.lastIndexOf('/') + 1))),
    );
    if (rank !== -1 && otherRank !== -1 && rank !== otherRank) return rank < otherRank;
  }
  return one.key === '[unreleased]' || (isOurs && other.key !== '[unreleased]');
}
