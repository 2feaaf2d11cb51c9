import type { ChangelogFiles } from '../../changelog/files.js';
import { once } from '../../collections.js';
import { ChangelogLintError } from '../../errors.js';
import { newMessages } from '../../lint/baseline.js';
import { fixUntilStable } from '../../lint/fix.js';
import { isError, type Message, type MessageWithFix } from '../../lint/message.js';
import type { Surroundings } from '../../lint/rule.js';
import { runRules } from '../../lint/run.js';
import type { Revision } from '../../repository/revision.js';
import { type FileChange, type NewTexts, saveChanges } from '../../repository/save.js';
import type { Snapshot } from '../../repository/snapshot.js';

export interface CheckResult {
  /** False if there are errors, or with `strict` warnings. */
  ok: boolean;
  messages: Message[];
  /** The files that were checked. */
  files: string[];
  /** With `fix`: the files that it changed. */
  changes?: FileChange[];
}

export interface CheckOptions {
  fix?: boolean | undefined;
  /** With `fix`: write nothing, and give the diff. */
  dryRun?: boolean | undefined;
  /** Warnings fail too. */
  strict?: boolean | undefined;
  /** Extends the rules on wording to the whole history. */
  all?: boolean | undefined;
}

/** One file to lint. */
export interface FileToLint {
  revision: Revision;
  target: ChangelogFiles;
  file: string;
  extra?: Partial<Surroundings>;
  /** The same file at an earlier point. Its faults are not reported again. */
  baseline?: FileToLint | undefined;
}

function lintFile(
  { revision, target, file, extra }: FileToLint,
  text?: string,
  rules = revision.settings.rules,
): MessageWithFix[] {
  const changelog = text === undefined ? revision.requireChangelog(file) : revision.parse(file, text);
  const other = file === target.file ? target.json[0] : target.json.includes(file) ? target.file : undefined;
  const partner = other === undefined ? undefined : revision.changelog(other);
  return runRules(changelog, rules, revision.settings.style, {
    project: revision.project(file),
    partner,
    ...extra,
  });
}

function oldMessages({ baseline }: FileToLint, only?: MessageWithFix[]): MessageWithFix[] {
  if (!baseline?.revision.has(baseline.file)) return [];
  const fired = only && new Set(only.map(({ message }) => message.ruleId));
  try {
    return lintFile(
      baseline,
      undefined,
      baseline.revision.settings.rules.filter(({ rule }) => fired?.has(rule.id) ?? true),
    );
  } catch (error) {
    // A change must be able to mend a file that could not be checked before it.
    if (error instanceof ChangelogLintError) return [];
    throw error;
  }
}

export function messagesOf(linted: FileToLint): Message[] {
  const faults = lintFile(linted);
  return (faults.length > 0 ? newMessages(faults, oldMessages(linted, faults)) : faults).map(
    ({ message }) => message,
  );
}

/** The file's text with its fixes applied. */
export function fixedText(linted: FileToLint): string {
  const old = once(() => oldMessages(linted));
  return fixUntilStable(linted.revision.requireChangelog(linted.file).source.text, (text) =>
    newMessages(lintFile(linted, text), old()),
  );
}

/** Writes fixes that were worked out on `seen` to the working tree, which must hold the same text. */
export function saveFixes(
  seen: Snapshot,
  originals: Map<string, string | undefined>,
  dryRun: boolean | undefined,
): FileChange[] {
  const disk = seen.onDisk();
  const changes: NewTexts = new Map();
  for (const [file, original] of originals) {
    if (seen.text(file) === original) continue;
    if (disk.text(file) !== original) {
      throw new ChangelogLintError(
        `${seen.repository.display(file)} has changes that are not staged, which --fix would overwrite. Stage or stash them first.`,
      );
    }
    changes.set(file, seen.text(file));
  }
  return saveChanges(disk, changes, dryRun);
}

export function isOk(messages: Message[], strict: boolean | undefined): boolean {
  return strict ? messages.length === 0 : !messages.some(isError);
}
