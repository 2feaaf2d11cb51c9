import { ChangelogLintError } from '../errors.js';
import { folderOf } from '../syntax/paths.js';

/** One changelog, with all the files that it is kept in. */
export interface ChangelogFiles {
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
}

export function filesOf(target: ChangelogFiles): string[] {
  return [target.file, ...target.archive, ...target.json];
}

export function standalone(file: string, named = false): ChangelogFiles {
  return { file, json: [], archive: [], folder: folderOf(file), named };
}

export function noChangelogError(): ChangelogLintError {
  return new ChangelogLintError(
    'Found no changelog (CHANGELOG, CHANGES, HISTORY or NEWS, bare or .md, or changelog.json). Run `changelog-lint init` to start one, or name yours in the config\'s "changelogs".',
  );
}

const NOT_OURS =
  /(?:^|\/)(?:(?<!(?:^|\/)(?:packages|pkgs|crates)\/)(?:tests?|_{0,2}fixtures?_{0,2})|__tests__|test[-_]?(?:data|fixtures)|node_modules|bower_components|_?vendor(?:ed)?|third[-_]?party|3rdparty|Pods)\//i;

/** Whether a path leads through tests, fixtures or vendored code. */
export function isNotOurs(file: string): boolean {
  return file.includes('/') && NOT_OURS.test(file);
}
