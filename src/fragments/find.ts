import { isNotOurs } from '../syntax/file-kinds.js';
import { type FileTree, textIfReadable } from '../syntax/file-tree.js';
import { folderOf } from '../syntax/paths.js';
import type { FragmentFolder } from './folder.js';
import { openFolders, type Wanted } from './keepers.lazy.js';
import { POSSIBLE_NAME, SETTINGS_FILE, TELLING_NAME } from './names.js';

const CLUE = /change|news|release|relnotes|whats|chlog/i;

/** Every folder of fragments in a project. Most have none, and then the code that reads them is not loaded. */
export function findFragmentFolders(tree: FileTree, wanted: Wanted): FragmentFolder[] {
  const named = tree.paths().filter((file) => SETTINGS_FILE.test(file) && !isNotOurs(file));
  tree.preload(named);
  const settings = named.filter(
    (file) => /chang[ei]/.test(file) || /towncrier|scriv/.test(file + (textIfReadable(tree, file) ?? '')),
  );
  const clues = tree
    .paths()
    .filter((file) => CLUE.test(folderOf(file)) && (TELLING_NAME.test(file) || POSSIBLE_NAME.test(file)))
    .filter((file) => !isNotOurs(file));
  const isAsked = wanted.own.length + wanted.listed.length > 0;
  return isAsked || settings.length + clues.length > 0 ? openFolders(tree, settings, clues, wanted) : [];
}
