import { today } from '../../changelog/dates.js';
import type { MarkupChangelog, Release } from '../../changelog/model.js';
import { latestVersion } from '../../changelog/numbering/bump.js';
import { isPrompt, saysNothing } from '../../changelog/placeholders.js';
import { definitionOfRelease } from '../../changelog/releases.js';
import { plannedVersion } from '../../changelog/versions.js';
import { once, remembered, unique } from '../../collections.js';
import { ChangelogLintError } from '../../errors.js';
import { overlap } from '../../syntax/source.js';
import { declaredByAny } from '../guard/declared.js';
import { ANY_OPEN, assertJoinLosesNothing, changedSince, declare, untouchedIn } from '../guard/losses.js';
import { sectionKey } from '../guard/parts.js';
import { openHeading } from '../open-release.js';
import { findRelease } from '../promote.js';
import { linkRelease, type StyledChangelog } from '../styled.js';
import { arrangeMerged } from './arrange.js';
import { decide, mapSides, type Merged, type MergeLines, type Sides } from './decide.js';
import { cut, OPEN, type Piece } from './pieces.js';
import { renderer, withMarkers } from './render.js';

export interface MergeOutcome {
  text: string;
  conflicts: number;
}

interface MergeTools {
  /** Reads merged text as the sides were read. */
  read: (text: string) => MarkupChangelog;
  /** Asked only where the merge writes a heading or a link of its own. */
  withStyle: (changelog: MarkupChangelog) => StyledChangelog;
  mergeLines: MergeLines;
}

/** Joins two sides of a changelog by their entries. Throws where that would lose text or has no clear answer. */
export function mergeMarkup(
  changelogs: Sides<MarkupChangelog>,
  { read, withStyle, mergeLines }: MergeTools,
): MergeOutcome {
  assertOnePlan(changelogs);
  const styled = mapSides(changelogs, (changelog) => once(() => withStyle(changelog)));
  const isWhole = untouchedIn([changelogs.base], [changelogs.ours], [changelogs.theirs]);
  const openOf = openFinder(changelogs);
  const cuts = mapSides(changelogs, (changelog) => cut(changelog, openOf(changelog), isWhole));
  const pieces = mapSides(cuts, (side) => side.pieces);
  const decided = withoutStalePlaceholders(decide(pieces, mergeLines));
  const merged = arrangeMerged([...decided, ...revivedHeadings(decided, pieces, styled)], pieces);
  const conflicts = merged.filter(({ text }) => typeof text !== 'string').length;
  const render = renderer(merged, cuts);
  const readOnce = remembered(read);

  for (const side of ['ours', 'theirs'] as const) {
    assertSideKept(side, changelogs, merged, readOnce(render((conflict) => conflict[side])));
  }
  const text = render(withMarkers);
  const isReleased = decided.some((one) => one.kind === 'release' && !one.base && one.key !== OPEN);
  if (conflicts > 0 || !isReleased) return { text, conflicts };
  return { text: withLinkAdvanced({ ...styled.ours(), changelog: readOnce(text) }, changelogs), conflicts };
}

/** Finds a side's pending section. Once a side plans another above the base's, that one goes by its version instead. */
function openFinder({
  base,
  ours,
  theirs,
}: Sides<MarkupChangelog>): (side: MarkupChangelog) => Release | undefined {
  const isTheBases = ({ version }: Release) => version === base.unreleased?.version;
  const isDisplaced = [ours, theirs].some(({ open }) => open.findIndex(isTheBases) > 0);
  return ({ unreleased }) => (unreleased && isDisplaced && isTheBases(unreleased) ? undefined : unreleased);
}

/** Two new pending versions may be one release or two lines of releases, which only a person knows. */
function assertOnePlan({ base, ours, theirs }: Sides<MarkupChangelog>): void {
  const plansItsOwn = ({ unreleased }: MarkupChangelog, other: MarkupChangelog) => {
    const planned = unreleased?.version && plannedVersion(unreleased.version);
    const isKnown = ({ version }: Release) => version && plannedVersion(version) === planned;
    return planned && ![base, other].some(({ releases }) => releases.some(isKnown));
  };
  if (plansItsOwn(ours, theirs) && plansItsOwn(theirs, ours)) {
    throw new ChangelogLintError('Each side plans another version.');
  }
}

/** "Nothing yet" on one side is no longer true once the other's entries stand beside it. */
function withoutStalePlaceholders(merged: Merged[]): Merged[] {
  const entries = merged.filter(({ kind }) => kind === 'entry');
  return merged.filter((one) => {
    if (
      one.kind !== 'placeholder' ||
      typeof one.text !== 'string' ||
      !saysNothing(one.text) ||
      isPrompt(one.text)
    ) {
      return true;
    }
    const beside = entries.filter(
      ({ parent }) => parent === one.parent || parent.startsWith(`${one.parent}\n`),
    );
    const wasBeside = (side: 'ours' | 'theirs') =>
      one[side] && beside.some((entry) => entry[side]?.parent === entry.parent);
    return beside.length === 0 || wasBeside('ours') || wasBeside('theirs');
  });
}

/** The headings that one side deleted, and under which the other side has something new. */
function revivedHeadings(
  merged: Merged[],
  pieces: Sides<Piece[]>,
  styled: Sides<() => StyledChangelog>,
): Merged[] {
  const present = new Set(merged.map(({ key }) => key));
  const needed = unique(merged.flatMap(({ parent }) => [parent, parent.split('\n', 1).join('')])).filter(
    (key) => key && !present.has(key),
  );
  return needed.map((key) => {
    const [base, ours, theirs] = [pieces.base, pieces.ours, pieces.theirs].map((side) =>
      side.find((piece) => piece.key === key),
    );
    const own = ours ?? theirs;
    if (!own || (own.kind === 'release' && !own.release?.unreleased)) {
      throw new ChangelogLintError('One side changes a release that the other removes or renumbers.');
    }
    const [keeping, releasing] = ours ? [styled.ours, styled.theirs] : [styled.theirs, styled.ours];
    // The version that its heading planned is out now.
    const isTaken =
      own.kind === 'release' &&
      own.release?.version &&
      findRelease(releasing(), plannedVersion(own.release.version));
    const text = isTaken ? openHeading(keeping(), latestVersion(releasing().changelog), today()) : own.text;
    return { base, ours, theirs, kind: own.kind, key, parent: own.parent, text };
  });
}

/** The guard. A side's part may go only where the other side changed it, or says the same in other bytes. */
function assertSideKept(
  side: 'ours' | 'theirs',
  changelogs: Sides<MarkupChangelog>,
  merged: Merged[],
  result: MarkupChangelog,
): void {
  const [own, other] = [changelogs[side], changelogs[side === 'ours' ? 'theirs' : 'ours']];
  const isChangedByOther = changedSince(changelogs.base, other);
  const joined = merged.flatMap((one) => {
    const piece = one[side];
    const isJoined =
      one.ours &&
      one.theirs &&
      piece &&
      ((typeof one.text === 'string' && one.text !== piece.text) ||
        (!one.base && one.parent !== piece.parent));
    return isJoined ? piece : [];
  });
  const released = merged.flatMap((one) =>
    one.base?.release?.unreleased && one[side] && one.parent !== one[side].parent ? one[side] : [],
  );
  const sections = result.releases.map(sectionKey);
  const declared = declare(own, {
    changes: (part) => isChangedByOther(part) || joined.some((piece) => overlap(piece, part)),
    moves: (part) =>
      released.some((piece) => overlap(piece, part)) ? sections : part.isOpen ? [ANY_OPEN] : [],
  });
  assertJoinLosesNothing(own, result, declared);
}

/** Unreleased compares with the release that one side made. */
function withLinkAdvanced(styled: StyledChangelog, { ours, theirs }: Sides<MarkupChangelog>): string {
  const { changelog } = styled;
  const wasLinked = [ours, theirs].some(
    (side) =>
      side.unreleased &&
      (definitionOfRelease(side, side.unreleased) ?? 'url' in (side.unreleased.link ?? {})),
  );
  const linked = wasLinked ? linkRelease(styled, changelog.unreleased).changelog : changelog;
  if (linked !== changelog) assertJoinLosesNothing(changelog, linked, declaredByAny(changelog));
  return linked.source.text;
}
