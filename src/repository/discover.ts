import { type ChangelogFiles, filesOf, isNotOurs, standalone } from '../changelog/files.js';
import { isJsonPath } from '../changelog/read/index.js';
import type { ReadOptions } from '../changelog/read/markdown.js';
import type { Style } from '../changelog/style/style.js';
import { compareVersions, VERSION } from '../changelog/versions.js';
import { groupBy, isRecord } from '../collections.js';
import type { ChangelogConfig } from '../config/config.js';
import type { Settings } from '../config/settings.js';
import { readData } from '../syntax/data.js';
import { BinaryFileError } from '../syntax/encoding.js';
import { configuredPath, folderOf, joinPath, nameOf, upFrom } from '../syntax/paths.js';
import { fill, templatePattern } from '../syntax/template.js';
import type { Snapshot } from './snapshot.js';

const NAMES = ['changelog', 'changes', 'history', 'news'];
const BY_NAME = /(?:^|\/)(?:(?:changelog|changes|history|news)(?:\.md)?|changelog\.json)$/i;

export function hasChangelogName(file: string): boolean {
  return BY_NAME.test(file);
}

export function findChangelogs(
  snapshot: Snapshot,
  { changelogs, style }: Pick<Settings, 'changelogs' | 'style'>,
): ChangelogFiles[] {
  if (style.releaseFile && !changelogs) return releaseFileChangelogs(snapshot, style);
  const found = snapshot
    .paths()
    .filter(
      (file) =>
        BY_NAME.test(file) && !isNotOurs(file) && snapshot.has(file) && !isSomethingElse(snapshot, file),
    );
  const markdown =
    changelogs?.map((config) => configured(config, changelogs.length === 1)) ??
    byName(found.filter((file) => !isJsonPath(file)));
  const byFolder = groupBy(
    markdown.filter(({ file }) => !isJsonPath(file)),
    ({ folder }) => folder,
  );
  const taken = new Set(markdown.flatMap(filesOf));
  const alone: ChangelogFiles[] = [];
  for (const file of found.filter((other) => isJsonPath(other) && !taken.has(other))) {
    const [owner] = upFrom(folderOf(file)).flatMap((folder) => byFolder.get(folder) ?? []);
    if (!changelogs && !owner) alone.push(standalone(file));
    // With a list in the config, a JSON file that it leaves out pairs only from the same folder.
    else if (owner && (!changelogs || (owner.json.length === 0 && folderOf(owner.file) === folderOf(file)))) {
      owner.json.push(file);
    }
  }
  // An app keeps its only changelog.json wherever its build wants it.
  const [only, ...others] = alone;
  if (only && others.length === 0 && markdown.length === 0) only.folder = '';
  return [...markdown, ...alone];
}

function configured({ file, json, paths }: ChangelogConfig, isOnly: boolean): ChangelogFiles {
  const target = standalone(configuredPath(file), true);
  return {
    ...target,
    json: json ? [configuredPath(json)] : [],
    paths,
    folder: isOnly ? '' : documented(target.folder),
  };
}

/** The folder that a `docs` folder is about. */
function documented(folder: string): string {
  return /^(?:docs?|\.github)$/i.test(nameOf(folder)) ? folderOf(folder) : folder;
}

function byName(files: string[]): ChangelogFiles[] {
  const rank = (file: string) => NAMES.indexOf(nameOf(file).toLowerCase().replace('.md', ''));
  const folders = new Set(files.map(folderOf));
  return files
    .map((file) => ({ file, order: file.split('/').length * NAMES.length + rank(file) }))
    .sort((a, b) => a.order - b.order || (a.file < b.file ? -1 : 1))
    .map(({ file }) => {
      const about = documented(folderOf(file));
      return { ...standalone(file), folder: folders.has(about) ? folderOf(file) : about };
    });
}

/** Whether a file only has the name of a changelog: a script, a binary, a translation, or the JSON of Rush or Beachball. */
export function isSomethingElse(snapshot: Snapshot, file: string): boolean {
  if (/\.md$/i.test(file)) return false;
  try {
    const text = snapshot.text(file) ?? '';
    if (!isJsonPath(file)) return text.startsWith('#!');
    if (
      /"(?:releases|current)"\s*:\s*(?:[[{]|null)/.test(text) &&
      /"groups"\s*:|"releases"\s*:\s*\[/.test(text)
    ) {
      return false;
    }
    // Anything that may be a changelog gone wrong is left for lint to report.
    return (
      /"entries"\s*:\s*\[/.test(text) ||
      /(?:^|\/)(?:i18n|l10n|locales?|lang|translations?|messages)\//i.test(file) ||
      isOnlyStrings(readData('.json', text))
    );
  } catch (error) {
    // A changelog at the root that was saved wrongly deserves the error that reading it gives.
    return error instanceof BinaryFileError && !/^changelog(?:\.json)?$/i.test(file);
  }
}

/** A translation is objects and strings all the way down, and names no release. */
function isOnlyStrings(value: unknown): boolean {
  const fields = isRecord(value) ? Object.entries(value) : [];
  return (
    fields.length > 0 &&
    fields.every(
      ([key, inner]) =>
        !/^(?:releases|\$schema)$|^v?\d/.test(key) && (typeof inner === 'string' || isOnlyStrings(inner)),
    )
  );
}

export function releaseFileName(style: Style, release?: { version: string; date: string }): string {
  return release
    ? fill(style.releaseFile, release)
    : style.releaseFile.replace(/\{version\}(?:[^{}]*\{date\})?/, 'unreleased');
}

/** The release that a file holds, where each has a file of its own. */
export function releaseInFile(style: Style, file: string): ReadOptions['only'] {
  if (!style.releaseFile) return undefined;
  if (nameOf(file) === releaseFileName(style)) return { version: null, date: null };
  const slots = { version: `v?(?<version>${VERSION})`, date: String.raw`(?<date>\d{4}-\d\d-\d\d)` };
  const { version, date = null } =
    new RegExp(`^${templatePattern(style.releaseFile, slots)}$`, 'i').exec(nameOf(file))?.groups ?? {};
  return version ? { version, date } : undefined;
}

function releaseFileChangelogs(snapshot: Snapshot, style: Style): ChangelogFiles[] {
  const files = snapshot.paths().filter((file) => releaseInFile(style, file) && snapshot.has(file));
  const folders = groupBy(files, folderOf);
  const versionOf = (file: string) => releaseInFile(style, file)?.version ?? '';
  return [...folders].map(([folder, own]) => ({
    ...standalone(joinPath(folder, releaseFileName(style))),
    archive: own.filter(versionOf).sort((a, b) => compareVersions(versionOf(b), versionOf(a))),
    folder: folders.size === 1 ? '' : documented(folder),
  }));
}
