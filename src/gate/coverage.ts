import type { ChangelogFiles } from '../changelog/files.js';
import { groupBy } from '../collections.js';
import { globMatcher } from '../syntax/globs.js';
import { folderOf, upFrom } from '../syntax/paths.js';

/** One changelog across a change. It has no `before` if it is new, and no `after` if it was deleted. */
export interface ChangelogPair {
  target: ChangelogFiles;
  before: ChangelogFiles | undefined;
  after: ChangelogFiles | undefined;
}

export interface Evidence {
  /** Whether a deleted changelog's folder still has files. A package that is gone needs no changelog. */
  isInhabited: (folder: string) => boolean;
  /** Whether a new changelog continues a deleted one from another folder. */
  continues: (after: ChangelogFiles, before: ChangelogFiles) => boolean;
}

/** Follows each changelog from the base to the head, through renames. */
export function pairChangelogs(
  before: ChangelogFiles[],
  after: ChangelogFiles[],
  evidence: Evidence,
): ChangelogPair[] {
  const left = new Map(before.map((target) => [target.file, target]));
  const take = (target: ChangelogFiles | undefined) =>
    target && left.delete(target.file) ? target : undefined;
  const pairs = after.map((target): ChangelogPair => ({
    target,
    after: target,
    before: take(left.get(target.file)),
  }));
  for (const pair of pairs.filter((other) => !other.before)) {
    const gone = [...left.values()];
    pair.before = take(
      gone.find(({ folder }) => folder === pair.target.folder) ??
        gone.find((old) => evidence.continues(pair.target, old)),
    );
  }
  const deleted = [...left.values()].filter(({ folder }) => folder === '' || evidence.isInhabited(folder));
  return [...pairs, ...deleted.map((target) => ({ target, before: target, after: undefined }))];
}

/**
 * The changed files, by the changelogs that cover them. Several changelogs in one folder are alternatives.
 * `isChangelog` rules out a file that only has the name of one.
 */
export function cover(
  files: string[],
  pairs: ChangelogPair[],
  isChangelog: (pair: ChangelogPair) => boolean,
): { choices: ChangelogPair[]; files: string[] }[] {
  const byPaths = pairs.flatMap((pair) =>
    pair.target.paths ? { choices: [pair], matches: globMatcher(pair.target.paths) } : [],
  );
  const byFolder = groupBy(
    pairs.filter(({ target }) => !target.paths),
    ({ target }) => target.folder,
  );
  const settled = new Map<string, ChangelogPair[]>();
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
  const covered = files.flatMap((file) => {
    const matching = byPaths.filter(({ matches }) => matches(file)).map(({ choices }) => choices);
    const nearest =
      matching.length > 0 ? undefined : upFrom(folderOf(file)).find((folder) => choicesIn(folder).length > 0);
    return (nearest === undefined ? matching : [choicesIn(nearest)]).map((choices) => ({ choices, file }));
  });
  return [...groupBy(covered, ({ choices }) => choices)].map(([choices, own]) => ({
    choices,
    files: own.map(({ file }) => file),
  }));
}
