import { declaredByAny } from '../../author/guard/declared.js';
import type { Declared, Rewrites } from '../../author/guard/losses.js';
import { findMarker, stampMarker } from '../../author/last-updated.js';
import { revise, type StyledChangelog } from '../../author/styled.js';
import { assertWritable } from '../../author/writable.js';
import { isIsoDate, today } from '../../changelog/dates.js';
import type { Changelog, JsonChangelog } from '../../changelog/model.js';
import { numberingOf } from '../../changelog/numbering/index.js';
import { isJsonPath } from '../../changelog/read/index.js';
import { ChangelogLintError } from '../../errors.js';
import { folderHolding } from '../../fragments/folder.js';
import { filesOf, type Place } from '../../layout/place.js';
import type { Message } from '../../lint/message.js';
import type { CommonOptions } from '../../repository/options.js';
import { Revision } from '../../repository/revision.js';
import { type FileChange, saveChanges } from '../../repository/save.js';
import { nameOf } from '../../syntax/paths.js';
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

export function styledOf(revision: Revision, target: Place): StyledChangelog | undefined {
  if (isJsonPath(target.file)) return undefined;
  if (!revision.readOptions(target.file).only && !target.awaitsFragments) {
    revision.requireChangelog(target.file);
  }
  const styled = revision.styled(target.file);
  assertWritable(styled.changelog);
  return styled;
}

export function jsonFilesOf(revision: Revision, target: Place): [string, JsonChangelog][] {
  return filesOf(target)
    .filter(isJsonPath)
    .flatMap((file) => {
      const changelog = revision.requireChangelog(file);
      return changelog.format === 'json' ? [[file, changelog] satisfies [string, JsonChangelog]] : [];
    });
}

/** The text to save, with any last-updated marker brought up to date. */
export function finishedText(styled: StyledChangelog, date: string): string {
  const { changelog } = styled;
  if (!findMarker(changelog)) return changelog.source.text;
  const opened = numberingOf(changelog.unreleased).period(changelog.unreleased?.version ?? '')?.first ?? date;
  return revise(styled, stampMarker(changelog, opened > date ? opened : date)).changelog.source.text;
}

export function checkDate(date = today()): string {
  if (!isIsoDate(date)) {
    throw new ChangelogLintError(`"${date}" is not a date. Give a real day as YYYY-MM-DD.`);
  }
  return date;
}

/** New texts by path. Undefined deletes a file. */
export type NewTexts = Map<string, string | undefined>;

/** Saves the changes, having found what lint would say of them. `declared` gives what the command changes in a file. */
export function finish(
  revision: Revision,
  target: Place,
  changes: NewTexts,
  summary: string,
  { dryRun }: WriteOptions,
  declared: (changelog: Changelog) => Declared = declaredByAny,
): WriteResult {
  const written = revision.assuming(changes);
  const files = [...changes].filter(([file, text]) => text !== undefined && nameOf(file) !== 'package.json');
  const messages = files.flatMap(([file]) =>
    messagesOf({
      revision: written,
      target,
      file,
      folder: folderHolding(revision.layout().fragments, file),
      baselines: [{ revision, target, file }],
    }),
  );
  const rewrites: Rewrites = new Map();
  for (const [file, text] of changes) {
    const old = revision.changelog(file);
    rewrites.set(file, { text, declared: old && declared(old) });
  }
  return { ok: true, summary, messages, changes: saveChanges(revision, rewrites, dryRun, written) };
}
