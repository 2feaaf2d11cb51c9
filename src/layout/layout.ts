import { isHeadless } from '../changelog/read/headless.js';
import { isJsonPath } from '../changelog/read/index.js';
import { once } from '../collections.js';
import { findFragmentFolders } from '../fragments/find.js';
import type { FragmentFolder } from '../fragments/folder.js';
import type { Parse } from '../fragments/own.js';
import { isNotOurs } from '../syntax/file-kinds.js';
import { configuredPath, folderOf, isWithin, joinPath, nameOf } from '../syntax/paths.js';
import { codeIn, coverage } from './coverage.js';
import { isSomethingElse } from './lookalikes.js';
import { type ChangelogConfig, type LayoutSettings, type Place, standalone, type Surveyed } from './place.js';
import { releaseFilePlaces } from './release-files.js';
import { isRetired, isSignpost, pointersIn } from './signposts.js';
import { documented, hasChangelogName, pairJson, placesByName } from './usual-names.js';
import { hasOtherName, searchWider, subjectOf } from './wider-search.js';
import { ownFolderOf, wantedBy, withFragmentPlaces } from './with-fragments.js';

/** Where a project keeps its entries, and which files each place covers. */
export interface Layout {
  places: Place[];
  fragments: FragmentFolder[];
  /** False for one that only has a changelog's name, such as a signpost or an article. It reads the file. */
  isKept: (place: Place) => boolean;
  /** Files of a changelog's name that only point to other changelogs. */
  signposts: string[];
  /** Whether the project has code, and no place covers any of it. */
  coversNoCode: () => boolean;
}

export function findLayout(tree: Surveyed, settings: LayoutSettings, parse: Parse): Layout {
  const { changelogs, style } = settings;
  const signposts: string[] = [];
  const isKept = (place: Place) => {
    if (place.named || place.awaitsFragments === true || place.archive.length > 0) return true;
    const changelog = tree.peek(place.file);
    const isPlainlyOne = !place.file.includes('/') || /^changelog\.\w+$|\.xml$/i.test(nameOf(place.file));
    return (
      !isSignpost(changelog) &&
      (isPlainlyOne || (changelog?.releases.some((one) => !isHeadless(one)) ?? false))
    );
  };
  /** The share of the code that some places cover. */
  const shareOf = (places: Place[]) => {
    const [code, covering] = [codeIn(tree), coverage(places, (inFolder) => inFolder.filter(isKept))];
    return code.length === 0
      ? undefined
      : code.filter((file) => covering(file).length > 0).length / code.length;
  };

  const usual = tree
    .paths()
    .filter(
      (file) => hasChangelogName(file) && !isNotOurs(file) && tree.has(file) && !isSomethingElse(tree, file),
    );
  const isPerRelease = Boolean(style.releaseFile) && !changelogs;
  let places = isPerRelease
    ? releaseFilePlaces(tree, style)
    : (changelogs?.map((config) => listedPlace(config, changelogs.length === 1)) ??
      placesByName(
        usual.filter((file) => !isJsonPath(file)),
        (file) => isSignpost(tree.peek(file)) && signposts.push(file) > 0,
      ));
  if (!isPerRelease) places.push(...pairJson(usual.filter(isJsonPath), places, changelogs !== undefined));

  // Where packages with changelogs of their own make up the project, what lies between them needs no entry.
  const known = [...places];
  const isServed = once(() => {
    tree.preload(known.map(({ file }) => file));
    return (shareOf(known) ?? 0) >= 0.5;
  });
  const needsOne = (folder: string) =>
    !known.some(
      (place) => isWithin(place.folder, folder) && isKept(place) && !isRetired(tree.peek(place.file)),
    ) && !(known.some((place) => place.folder !== folder && isWithin(folder, place.folder)) && isServed());
  if (!changelogs && !isPerRelease) places = withWiderSearch(tree, places, signposts, needsOne);

  for (const place of places) place.ownFragments = ownFolderOf(place, settings);
  const fragments = findFragmentFolders(tree, { ...wantedBy(tree, places, settings), parse });
  if (!changelogs) places = withFragmentPlaces(tree, places, fragments, needsOne);
  return { places, fragments, isKept, signposts, coversNoCode: () => shareOf(places) === 0 };
}

function listedPlace({ file, json, paths, fragments }: ChangelogConfig, isOnly: boolean): Place {
  const path =
    file === undefined
      ? joinPath(subjectOf(folderOf(configuredPath(fragments ?? '').replace(/\/$/, ''))), 'CHANGELOG.md')
      : configuredPath(file);
  return {
    ...standalone(path, true),
    reason: 'the config lists it',
    json: json ? [configuredPath(json)] : [],
    paths,
    folder: isOnly ? '' : documented(folderOf(path)),
    awaitsFragments: fragments !== undefined,
  };
}

function withWiderSearch(
  tree: Surveyed,
  known: Place[],
  signposts: string[],
  needsOne: (folder: string) => boolean,
): Place[] {
  const settled = new Set([
    ...signposts,
    ...known.filter(({ folder }) => subjectOf(folder) === folder).map(({ file }) => file),
  ]);
  const candidates = tree
    .paths()
    .filter((file) => !settled.has(file) && hasOtherName(file) && tree.has(file));
  const found = searchWider(tree, candidates, needsOne);
  const others = known.filter(({ file }) => !found.some((place) => place.file === file));
  const places = [
    ...found.filter(({ folder }) => folder === ''),
    ...others,
    ...found.filter(({ folder }) => folder !== ''),
  ].map((place) =>
    found.includes(place)
      ? {
          ...place,
          json: known.find(({ file }) => file === place.file)?.json ?? [],
          isTentative: others.length > 0 && !hasChangelogName(place.file),
        }
      : place,
  );
  // A signpost at the root that points to one changelog, outside any package, hands the project over to it.
  const pointers = signposts
    .filter((file) => !file.includes('/'))
    .flatMap((file) => pointersIn(tree.text(file) ?? ''));
  const [meant, ...more] = places.filter(({ file }) => pointers.some((pointer) => pointer.includes(file)));
  const isInPackage = meant && codeIn(tree).some((file) => isWithin(meant.folder, file));
  if (!meant || more.length > 0 || isInPackage || places.some(({ folder }) => folder === '')) return places;
  return places.map((place) =>
    place === meant ? { ...place, folder: '', reason: `${signposts.join(' and ')} points to it` } : place,
  );
}
