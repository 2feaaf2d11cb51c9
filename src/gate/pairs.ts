import type { Release } from '../changelog/model.js';
import { hasContent } from '../changelog/releases.js';
import { unique } from '../collections.js';
import { ChangelogLintError } from '../errors.js';
import { noChangelogError } from '../layout/candidates.js';
import { filesOf, type Place } from '../layout/place.js';
import { textIfReadable } from '../syntax/file-tree.js';
import { folderOf, isWithin, upFrom } from '../syntax/paths.js';
import type { Change, Side } from './change.js';
import { contentOf } from './release-life.js';

/** One changelog across a change. It has no `before` if it is new, and no `after` if it was deleted. */
export interface ChangelogPair {
  target: Place;
  before: Place | undefined;
  after: Place | undefined;
  /** `before` is another changelog, which stays, and which this one is a copy of. */
  isCopy?: boolean;
}

export function filesOfPair({ target, before }: ChangelogPair): string[] {
  return [...filesOf(target), ...(before ? filesOf(before) : [])];
}

const exists = (side: Side, place: Place) => filesOf(place).some((file) => side.has(file));
const present = (side: Side) => side.layout().places.filter((place) => exists(side, place));

/** Follows each changelog from the base to the head, through renames and copies. */
export function findPairs(change: Change): ChangelogPair[] {
  const { base, head, changed, preload } = change;
  const olds = present(base);
  const left = new Map(olds.map((target) => [target.file, target]));
  const take = (target: Place | undefined) => (target && left.delete(target.file) ? target : undefined);
  const pairs = present(head).map((after): ChangelogPair => {
    const before = take(left.get(after.file));
    // A change cannot move the bounds of a changelog that it is judged by.
    return { target: before ? { ...after, folder: before.folder } : after, after, before };
  });
  const newcomers = pairs.filter(({ before }) => !before);
  if (newcomers.length > 0) preload([...olds, ...newcomers.map(({ target }) => target)].flatMap(filesOf));
  for (const pair of newcomers) {
    const gone = [...left.values()];
    pair.before = take(
      gone.find(({ folder, isSeries }) => folder === pair.target.folder && !isSeries) ??
        gone.find((old) => continues(change, pair.target, old)),
    );
    const original =
      (pair.before ?? pair.target.isSeries)
        ? undefined
        : olds.find((old) => isCopyOf(change, pair.target, old));
    if (original) Object.assign(pair, { before: original, isCopy: true });
  }
  // A package that is gone needs no changelog, and a series ends.
  const remains = ({ folder }: Place) => folder === '' || head.paths().some((file) => isWithin(folder, file));
  for (const target of [...left.values()].filter((place) => remains(place) && !place.isSeries)) {
    pairs.push({ target, before: target, after: head.has(target.file) ? target : undefined });
  }
  const paired = new Set(pairs.map(({ target }) => target.file));
  for (const target of [...head.layout().places, ...base.layout().places]) {
    if (!target.awaitsFragments || paired.has(target.file) || !remains(target)) continue;
    paired.add(target.file);
    pairs.push({ target, before: undefined, after: undefined });
  }
  pairs.push(...absentPairs(change, pairs));

  const folders = new Set(unique([...changed].map(folderOf)).flatMap(upFrom));
  preload(pairs.filter(({ target }) => target.paths ?? folders.has(target.folder)).flatMap(filesOfPair));
  return pairs;
}

function continues({ base, head }: Change, after: Place, before: Place): boolean {
  const oldest = base.history(before).releases.at(-1);
  return (
    oldest !== undefined &&
    head
      .history(after)
      .releases.some(
        (release) =>
          contentOf(release).join() === contentOf(oldest).join() && release.version === oldest.version,
      )
  );
}

/** Many packages start with the same "Initial release", so one section in common proves a copy only of a changelog above. */
function isCopyOf({ base, head }: Change, copy: Place, original: Place): boolean {
  const textOf = (release: Release) => `${release.version ?? ''} ${contentOf(release).join()}`;
  const own = head.history(copy).releases.filter(hasContent);
  const isAbove = copy.folder !== original.folder && isWithin(original.folder, copy.folder);
  if (
    own.length < (isAbove ? 1 : 2) ||
    copy.folder === original.folder ||
    textIfReadable(base, original.file) === undefined
  ) {
    return false;
  }
  const versions = new Set(own.map(({ version }) => version));
  const sections = base.history(original).releases;
  const theirs = new Set(sections.filter(({ version }) => versions.has(version)).map(textOf));
  const shared = own.filter((release) => theirs.has(textOf(release))).length;
  return shared >= 2 || (isAbove && shared === 1 && (own.length === 1 || sections.length === 1));
}

/** A changelog that should be there and is not: one that only the base's tip has. */
function absentPairs({ head, tip, baseName }: Change, pairs: ChangelogPair[]): ChangelogPair[] {
  const absent = head
    .layout()
    .places.find(
      ({ named, file }) =>
        named && !pairs.some((pair) => pair.target.file === file || pair.before?.file === file),
    );
  if (!absent && pairs.length > 0) return [];

  const target = absent ?? present(tip)[0];
  if (!target) throw noChangelogError(head, head.layout());
  if (pairs.length > 0 && tip.has(target.file)) return [{ target, before: undefined, after: undefined }];
  const remedy = tip.has(target.file)
    ? `Merge ${baseName}, which has it.`
    : 'Check the path, or run `changelog-lint init`.';
  throw new ChangelogLintError(`The changelog ${head.display(target.file)} does not exist. ${remedy}`);
}
