import { isJsonPath } from '../changelog/read/index.js';
import { groupBy } from '../collections.js';
import { folderOf, nameOf, upFrom } from '../syntax/paths.js';
import { filesOf, type Place, standalone } from './place.js';

const NAMES = ['changelog', 'changes', 'history', 'news'];
const BY_NAME = /(?:^|\/)(?:(?:changelog|changes|history|news)(?:\.md)?|changelog\.json)$/i;

export function hasChangelogName(file: string): boolean {
  return BY_NAME.test(file);
}

/** The folder that a `docs` folder is about. */
export function documented(folder: string): string {
  return /^(?:docs?|\.github)$/i.test(nameOf(folder)) ? folderOf(folder) : folder;
}

/** One in a `docs` folder is for the folder above, unless that has its own. `isPointer` tells a signpost. */
export function placesByName(files: string[], isPointer: (file: string) => boolean): Place[] {
  const rank = (file: string) => NAMES.indexOf(nameOf(file).toLowerCase().replace('.md', ''));
  const contested = new Set([
    '',
    ...files
      .map(folderOf)
      .filter((folder) => documented(folder) !== folder)
      .map(folderOf),
  ]);
  // The others are read only when a change comes near them.
  const kept = files.filter((file) => !contested.has(folderOf(file)) || !isPointer(file));
  const folders = new Set(kept.map(folderOf));
  return kept
    .map((file) => ({ file, order: file.split('/').length * NAMES.length + rank(file) }))
    .sort((a, b) => a.order - b.order || (a.file < b.file ? -1 : 1))
    .map(({ file }) => {
      const about = documented(folderOf(file));
      return { ...standalone(file), folder: folders.has(about) ? folderOf(file) : about };
    });
}

/** Gives each changelog.json to the nearest changelog above it. Returns those that stand alone. */
export function pairJson(files: string[], places: Place[], isListed: boolean): Place[] {
  const byFolder = groupBy(
    places.filter(({ file }) => !isJsonPath(file)),
    ({ folder }) => folder,
  );
  const taken = new Set(places.flatMap(filesOf));
  const alone: Place[] = [];
  for (const file of files.filter((other) => !taken.has(other))) {
    const [owner] = upFrom(folderOf(file)).flatMap((folder) => byFolder.get(folder) ?? []);
    if (!isListed && !owner) alone.push(standalone(file));
    // With a list in the config, a JSON file that it leaves out pairs only from the same folder.
    else if (owner && (!isListed || (owner.json.length === 0 && folderOf(owner.file) === folderOf(file)))) {
      owner.json.push(file);
    }
  }
  // An app keeps its only changelog.json wherever its build wants it.
  const [only, ...others] = alone;
  if (only && others.length === 0 && places.length === 0) only.folder = '';
  return alone;
}
