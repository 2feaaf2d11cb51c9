import type { History } from '../changelog/model.js';
import { groupBy } from '../collections.js';
import type { FragmentFolder } from '../fragments/folder.js';
import { isCode, isNotOurs } from '../syntax/file-kinds.js';
import type { FileTree } from '../syntax/file-tree.js';
import { globMatcher } from '../syntax/globs.js';
import { folderOf, isWithin, upFrom } from '../syntax/paths.js';
import type { Place } from './place.js';

/**
 * Makes the function that gives the places which cover a file. A file needs an entry for each list, and any place of a
 * list will do. `choose` narrows the places of one folder to those that count.
 */
export function coverage(
  places: Place[],
  choose: (inFolder: Place[]) => Place[],
): (file: string) => Place[][] {
  const byPaths = places.flatMap((place) =>
    place.paths ? { choices: [place], matches: globMatcher(place.paths) } : [],
  );
  const byFolder = groupBy(
    places.filter(({ paths }) => !paths),
    ({ folder }) => folder,
  );
  const settled = new Map<string, Place[][]>();
  const listsIn = (folder: string) => {
    let lists = settled.get(folder);
    if (lists) return lists;
    const chosen = choose(byFolder.get(folder) ?? []);
    lists =
      chosen.length === 0 || chosen.some(({ named }) => named) ? chosen.map((place) => [place]) : [chosen];
    settled.set(folder, lists);
    return lists;
  };
  return (file) => {
    const matching = byPaths.filter(({ matches }) => matches(file)).map(({ choices }) => choices);
    if (matching.length > 0) return matching;
    const nearest = upFrom(folderOf(file)).find((folder) => listsIn(folder).length > 0);
    return nearest === undefined ? [] : listsIn(nearest);
  };
}

/** The project's own source files. */
export function codeIn(tree: FileTree): string[] {
  return tree
    .paths()
    .filter(
      (file) => isCode(file) && !isNotOurs(file) && !/^(?:docs?|website|site|examples?|\.\w+)\//.test(file),
    );
}

/** The places further up that will do for one which may no longer be kept, nearest first. */
export function standIns(place: Place, { open, released }: History, places: Place[]): Place[] {
  if (place.named || place.folder === '' || (open.length > 0 && released.length > 0)) return [];
  return upFrom(folderOf(place.folder)).flatMap((folder) =>
    places.filter((other) => other.folder === folder),
  );
}

/** The folders whose fragments end up in a place, nearest first. */
export function foldersFeeding(place: Place, { open }: History, folders: FragmentFolder[]): FragmentFolder[] {
  return folders
    .filter(({ home, packages, keeper, path }) => {
      if (place.ownFragments ?? keeper === 'changelog-lint') return path === place.ownFragments;
      // A package with an Unreleased of its own takes its entries there.
      return (
        home === place.folder ||
        packages.some(({ folder, changelog }) => folder === place.folder || changelog === place.file) ||
        (isWithin(home, place.folder) && open.length === 0)
      );
    })
    .sort((a, b) => b.home.length - a.home.length);
}

/** Of several places that would do, the one to write in: the first that has releases. */
export function preferred<T>(choices: T[], historyOf: (choice: T) => History): T | undefined {
  return choices.length < 2
    ? choices[0]
    : (choices.find((one) => historyOf(one).releases.length > 0) ?? choices[0]);
}
