import { groupBy } from '../collections.js';
import { globMatcher } from '../syntax/globs.js';
import { folderOf, nameOf, upFrom } from '../syntax/paths.js';
import { type Change, textIfReadable } from './change.js';
import { isManifest, manifestChange } from './manifests.js';
import { type ChangelogPair, filesOfPair } from './pairs.js';
import { ignoreTest } from './policy.js';

/** The changed files that users may notice, and the manifests among them that could not be parsed. */
export function filesUsersSee(
  { base, head, changed, policy, preload }: Change,
  pairs: ChangelogPair[],
  isFragment: (file: string) => unknown,
): { files: string[]; unreadable: string[] } {
  const isIgnored = ignoreTest(policy);
  const own = new Set(pairs.flatMap((pair) => [...filesOfPair(pair), ...head.namesOf(pair.target.file)]));
  const files = [...changed].filter((file) => !own.has(file) && !isFragment(file) && !isIgnored(file));
  if (!policy.ignoreDevChanges) return { files, unreadable: [] };

  const manifests = files.filter(isManifest);
  preload(manifests);
  const concerns = new Map(
    manifests.map((file) => [
      file,
      manifestChange(file, textIfReadable(base, file), textIfReadable(head, file)),
    ]),
  );

  return {
    files: files.filter((file) => concerns.get(file) !== 'development'),
    unreadable: manifests.filter((file) => concerns.get(file) === 'unreadable'),
  };
}

/** An article called history.md is no changelog for its folder. */
export function isChangelog({ base, head }: Change, { target, before, after }: ChangelogPair): boolean {
  return (
    target.named ||
    target.folder === '' ||
    /^changelog\.\w+$/i.test(nameOf(target.file)) ||
    base.history(before).releases.length + head.history(after).releases.length > 0
  );
}

/** The changelogs further up that will do for one which may no longer be kept, nearest first. */
export function standIns(
  { base }: Change,
  { target, before }: ChangelogPair,
  pairs: ChangelogPair[],
): ChangelogPair[] {
  if (target.named || target.folder === '') return [];
  const { open, released } = base.history(before);
  if (open.length > 0 && released.length > 0) return [];
  return upFrom(folderOf(target.folder)).flatMap((folder) =>
    pairs.filter((pair) => pair.target.folder === folder && pair.after),
  );
}

/**
 * The changed files, by the changelogs that cover them. Several changelogs in one folder are alternatives.
 * `isReal` rules out a file that only has the name of one.
 */
export function cover(
  files: string[],
  pairs: ChangelogPair[],
  isReal: (pair: ChangelogPair) => boolean,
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
    const real = settled.get(folder) ?? (byFolder.get(folder) ?? []).filter(isReal);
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
