import { groupBy } from '../collections.js';
import type { FragmentFolder } from '../fragments/folder.js';
import { coverage, foldersFeeding, standIns } from '../layout/coverage.js';
import type { Place } from '../layout/place.js';
import type { Change } from './change.js';
import type { ChangelogPair } from './pairs.js';

/** The changed files, by the changelogs that the layout gives them to. Any of `choices` will do. */
export function concerned(
  { base, head }: Change,
  pairs: ChangelogPair[],
  files: string[],
): { choices: ChangelogPair[]; files: string[] }[] {
  const pairOf = new Map(pairs.map((pair) => [pair.target, pair]));
  const pairsOf = (places: Place[]) => places.flatMap((place) => pairOf.get(place) ?? []);
  const isKept = ({ before, after }: ChangelogPair) =>
    (before !== undefined && base.layout().isKept(before)) || (after ? head.layout().isKept(after) : !before);
  const covering = coverage([...pairOf.keys()], (inFolder) => {
    const real = pairsOf(inFolder).filter(isKept);
    // A changelog that the change itself brings is no way round the one that the folder already has.
    const isKeptOn = real.some(({ before, after }) => before && after);
    return real
      .filter(({ before, target }) => !isKeptOn || before || target.isSeries || target.named)
      .map(({ target }) => target);
  });
  const covered = files.flatMap((file) => covering(file).map((places) => ({ places, file })));
  return [...groupBy(covered, ({ places }) => places)].map(([places, own]) => ({
    choices: pairsOf(places),
    files: own.map(({ file }) => file),
  }));
}

/** The changelogs further up that will do for one which may no longer be kept, nearest first. */
export function standInsFor(
  { base }: Change,
  { target, before }: ChangelogPair,
  pairs: ChangelogPair[],
): ChangelogPair[] {
  const written = pairs.filter(({ after }) => after);
  return standIns(
    target,
    base.history(before),
    written.map((pair) => pair.target),
  ).flatMap((place) => written.filter((pair) => pair.target === place));
}

export function foldersFor(
  { base }: Change,
  { target, before }: ChangelogPair,
  folders: FragmentFolder[],
): FragmentFolder[] {
  return folders.length > 0 ? foldersFeeding(target, base.history(before), folders) : [];
}
