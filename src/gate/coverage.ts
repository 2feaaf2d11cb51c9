import { groupBy } from '../collections.js';
import type { Target } from '../project/discover.js';
import { globMatcher } from '../project/globs.js';
import { folderOf, upFrom } from '../project/paths.js';

/** One changelog across a change. It has no `before` if it is new, and no `after` if it was deleted. */
export interface Unit {
  target: Target;
  before: Target | undefined;
  after: Target | undefined;
}

export interface Evidence {
  /** Whether a deleted changelog's folder still has files. A package that is gone needs no changelog. */
  isInhabited: (folder: string) => boolean;
  /** Whether a new changelog continues a deleted one from another folder. */
  continues: (after: Target, before: Target) => boolean;
}

/** Follows each changelog from the base to the head, through renames. */
export function pairTargets(before: Target[], after: Target[], evidence: Evidence): Unit[] {
  const left = new Map(before.map((target) => [target.file, target]));
  const take = (target: Target | undefined) => (target && left.delete(target.file) ? target : undefined);
  const units = after.map((target): Unit => ({ target, after: target, before: take(left.get(target.file)) }));
  for (const unit of units.filter((other) => !other.before)) {
    const gone = [...left.values()];
    unit.before = take(
      gone.find(({ folder }) => folder === unit.target.folder) ??
        gone.find((old) => evidence.continues(unit.target, old)),
    );
  }
  const deleted = [...left.values()].filter(({ folder }) => folder === '' || evidence.isInhabited(folder));
  return [...units, ...deleted.map((target) => ({ target, before: target, after: undefined }))];
}

/**
 * The changed files, by the changelogs that cover them. Several changelogs in one folder are alternatives.
 * `isChangelog` rules out a file that only has the name of one.
 */
export function cover(
  files: string[],
  units: Unit[],
  isChangelog: (unit: Unit) => boolean,
): { choices: Unit[]; files: string[] }[] {
  const byPaths = units.flatMap((unit) =>
    unit.target.paths ? { choices: [unit], matches: globMatcher(unit.target.paths) } : [],
  );
  const byFolder = groupBy(
    units.filter(({ target }) => !target.paths),
    ({ target }) => target.folder,
  );
  const settled = new Map<string, Unit[]>();
  const choicesIn = (folder: string) => {
    const real = settled.get(folder) ?? (byFolder.get(folder) ?? []).filter(isChangelog);
    // A changelog that the change itself brings is no way round the one that the folder already has.
    const choices =
      real.some(({ before, after }) => before && after) && real.some(({ before }) => !before)
        ? real.filter(({ before }) => before)
        : real;
    settled.set(folder, choices);
    return choices;
  };
  const pairs = files.flatMap((file) => {
    const matching = byPaths.filter(({ matches }) => matches(file)).map(({ choices }) => choices);
    const nearest =
      matching.length > 0 ? undefined : upFrom(folderOf(file)).find((folder) => choicesIn(folder).length > 0);
    return (nearest === undefined ? matching : [choicesIn(nearest)]).map((choices) => ({ choices, file }));
  });
  return [...groupBy(pairs, ({ choices }) => choices)].map(([choices, own]) => ({
    choices,
    files: own.map(({ file }) => file),
  }));
}
