import { once } from '../collections.js';
import type { FragmentFolder } from '../fragments/folder.js';
import type { Wanted } from '../fragments/keepers.lazy.js';
import { OWN_FOLDER } from '../fragments/names.js';
import { describesPackage } from '../syntax/file-kinds.js';
import type { FileTree } from '../syntax/file-tree.js';
import { configuredPath, folderOf, isWithin, joinPath, nameOf, pathFrom, upFrom } from '../syntax/paths.js';
import { type LayoutSettings, type Place, standalone } from './place.js';
import { hasChangelogName } from './usual-names.js';
import { subjectOf } from './wider-search.js';

/** Our own folder for a place, if the config asks for one. */
export function ownFolderOf(
  place: Place,
  { changelogs = [], fragments }: LayoutSettings,
): string | undefined {
  const listed = changelogs.find(
    ({ file }) => file !== undefined && configuredPath(file) === place.file,
  )?.fragments;
  if (listed !== undefined) return nameOf(pathFrom(listed)) === OWN_FOLDER ? pathFrom(listed) : undefined;
  return fragments === undefined ? undefined : pathFrom(place.folder, fragments);
}

/** Whether a file lies in a folder that the config makes one of our own. */
export function isInOwnFolder(file: string, { changelogs = [], fragments }: LayoutSettings): boolean {
  const folder = `/${folderOf(file)}/`;
  return (
    (fragments !== undefined && folder.includes(`/${pathFrom(fragments)}/`)) ||
    changelogs.some(
      (listed) =>
        listed.file &&
        listed.fragments &&
        nameOf(pathFrom(listed.fragments)) === OWN_FOLDER &&
        isWithin(pathFrom(listed.fragments), file),
    )
  );
}

export function wantedBy(
  tree: FileTree,
  places: Place[],
  { changelogs = [] }: LayoutSettings,
): Omit<Wanted, 'parse'> {
  const homes = once(
    () =>
      new Set([
        ...places.map(({ folder }) => folder),
        ...tree.paths().filter(describesPackage).map(folderOf),
      ]),
  );
  return {
    own: places.flatMap(({ ownFragments: path, folder }) =>
      path === undefined ? [] : { path, home: folder },
    ),
    listed: changelogs.flatMap(({ fragments }, index) =>
      fragments === undefined ? [] : { glob: pathFrom(fragments), home: places[index]?.folder ?? '' },
    ),
    homeOf: (folder) => upFrom(subjectOf(folder)).find((one) => homes().has(one)) ?? '',
  };
}

/** Adds a place for each package whose fragments have no changelog to go in yet, or one that only its tool's settings name. */
export function withFragmentPlaces(
  tree: FileTree,
  known: Place[],
  folders: FragmentFolder[],
  needsOne: (folder: string) => boolean,
): Place[] {
  const places = [...known];
  for (const { home, packages, keeper, path } of folders) {
    const unnamed =
      packages.length === 0 && needsOne(home)
        ? [{ folder: home, changelog: joinPath(home, 'CHANGELOG.md') }]
        : [];
    for (const { folder, changelog } of [...packages, ...unnamed]) {
      const isCovered = places.some((place) => place.folder === folder);
      const existing = places.findIndex(({ file }) => file === changelog);
      if (isCovered && (existing !== -1 || packages.length === 0 || !tree.has(changelog))) continue;
      const place = {
        ...(places[existing] ?? standalone(changelog)),
        folder,
        awaitsFragments: true,
        isTentative:
          existing === -1 && known.some(({ file }) => hasChangelogName(file)) && !hasChangelogName(changelog),
        reason: `${keeper} builds it from ${path}/`,
      };
      places.splice(existing === -1 ? places.length : existing, 1, place);
    }
  }
  return places;
}
