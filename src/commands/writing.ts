import { findMarker, stampMarker } from '../author/last-updated.js';
import { type Page, revise } from '../author/page.js';
import { isIsoDate, today } from '../changelog/dates.js';
import { readMarkdown } from '../changelog/markdown.js';
import type { JsonChangelog } from '../changelog/model.js';
import { isJsonPath } from '../changelog/read.js';
import { isMonth } from '../changelog/releases.js';
import type { Message } from '../engine/message.js';
import { ChangelogLintError } from '../errors.js';
import { type Changes, type FileChange, saveChanges } from '../project/changes.js';
import { filesOf, releaseInFile, type Target } from '../project/discover.js';
import { type CommonOptions, Site } from '../project/site.js';
import { inferStyle } from '../style/infer.js';
import { Source } from '../text/source.js';
import { fill } from '../text/template.js';
import { messagesOf } from './check.js';

export interface WriteOptions extends CommonOptions {
  /** The changelog to write. By default, the nearest one at or above `cwd`. */
  file?: string | undefined;
  /** Write nothing, and give the diffs. */
  dryRun?: boolean | undefined;
}

export interface WriteResult {
  ok: true;
  /** What was done, in a sentence or a few. */
  summary: string;
  changes: FileChange[];
  /** Lint messages that the write brought, such as for an entry that is too long. */
  messages: Message[];
}

/** What a new file holds. */
function blankText(site: Site, file: string): string {
  const { style } = site.settings;
  return releaseInFile(style, file)
    ? `${style.unreleasedHeading}\n`
    : fill(style.preamble, { date: today() });
}

/** `mayBeNew` allows a file that does not exist yet. */
export function openPage(site: Site, file: string, mayBeNew = false): Page {
  const readOptions = site.readOptions(file);
  const existing = mayBeNew || readOptions.only ? site.changelog(file) : site.requireChangelog(file);
  const changelog =
    existing?.format === 'markdown'
      ? existing
      : readMarkdown(new Source(site.workspace.display(file), blankText(site, file)), readOptions);
  return {
    changelog,
    project: site.project(file),
    style: inferStyle(changelog, site.settings.style),
    readOptions,
  };
}

export function markdownPageOf(site: Site, target: Target): Page | undefined {
  return isJsonPath(target.file) ? undefined : openPage(site, target.file);
}

export function jsonFilesOf(site: Site, target: Target): [string, JsonChangelog][] {
  return filesOf(target)
    .filter(isJsonPath)
    .flatMap((file) => {
      const changelog = site.requireChangelog(file);
      return changelog.format === 'json' ? [[file, changelog] satisfies [string, JsonChangelog]] : [];
    });
}

/** A page's text to save, with any last-updated marker brought up to date. */
export function finishedText(page: Page, date: string): string {
  const { changelog } = page;
  if (!findMarker(changelog)) return changelog.source.text;
  const monthStart = isMonth(changelog.unreleased) ? `${changelog.unreleased?.version ?? ''}-01` : date;
  return revise(page, stampMarker(changelog, monthStart > date ? monthStart : date)).changelog.source.text;
}

export function checkDate(date = today()): string {
  if (!isIsoDate(date)) {
    throw new ChangelogLintError(`"${date}" is not a date. Give a real day as YYYY-MM-DD.`);
  }
  return date;
}

/** Saves the changes, having found what lint would say of them. */
export function finish(
  site: Site,
  target: Target,
  changes: Changes,
  summary: string,
  { dryRun }: WriteOptions,
): WriteResult {
  const after = site.snapshot.onDisk();
  for (const [file, text] of changes) if (text !== undefined) after.assume(file, text);
  const written = new Site(after, site.settings);
  const files = [...changes].filter(([file, text]) => text !== undefined && !file.endsWith('package.json'));
  const messages = files.flatMap(([file]) =>
    messagesOf({ site: written, target, file, baseline: { site, target, file } }),
  );
  return { ok: true, summary, messages, changes: saveChanges(site.snapshot, changes, dryRun) };
}
