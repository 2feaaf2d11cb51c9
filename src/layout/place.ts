import type { Changelog } from '../changelog/model.js';
import type { Style } from '../changelog/style/style.js';
import type { FileTree } from '../syntax/file-tree.js';
import { folderOf } from '../syntax/paths.js';

/** Where a project keeps the entries for some of its files: one changelog, with all the files that it is kept in. */
export interface Place {
  /** The file that entries go in. It may not exist yet. */
  file: string;
  /** The changelog.json files that mirror it. */
  json: string[];
  /** With one release a file: those of the releases that are out, newest first. */
  archive: string[];
  /** What it covers: the files that match `paths`, or else those below `folder`. */
  folder: string;
  paths?: string[] | undefined;
  /** Whether the user named it, rather than its name being found. */
  named: boolean;
  /** How it was found. */
  reason: string;
  /** Its entries are fragments until a release, so the file need not exist. */
  awaitsFragments?: boolean;
  /** The folder of our own fragments that belongs to it. */
  ownFragments?: string | undefined;
  /** It is one file of a series, which a project drops when that series ends. */
  isSeries?: boolean;
  /** The wider search found it beside changelogs of the usual names, so its faults only warn. */
  isTentative?: boolean;
}

export function filesOf(target: Place): string[] {
  return [target.file, ...target.archive, ...target.json];
}

export function standalone(file: string, named = false): Place {
  const reason = named ? 'it was named' : "it has a changelog's name";
  return { file, json: [], archive: [], folder: folderOf(file), named, reason };
}

/** The files and changelogs that the layout is worked out from. */
export interface Surveyed extends FileTree {
  /** Undefined for a file that is absent or cannot be read. */
  peek: (file: string) => Changelog | undefined;
}

/** An item of the config's `changelogs`. */
export interface ChangelogConfig {
  file?: string;
  json?: string;
  paths?: string[];
  /** A folder of fragments, or a glob of folders. */
  fragments?: string;
}

export interface LayoutSettings {
  changelogs: ChangelogConfig[] | undefined;
  /** The name of the folder beside each changelog that holds our own fragments. */
  fragments: string | undefined;
  style: Style;
}
