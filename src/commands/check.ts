import { once } from '../collections.js';
import { newFaults } from '../engine/baseline.js';
import { fixUntilStable } from '../engine/fix.js';
import { type Fault, isError, type Message } from '../engine/message.js';
import type { Surroundings } from '../engine/rule.js';
import { runRules } from '../engine/run.js';
import { ChangelogLintError } from '../errors.js';
import { type Changes, type FileChange, saveChanges } from '../project/changes.js';
import type { Target } from '../project/discover.js';
import type { Site } from '../project/site.js';
import type { Snapshot } from '../project/snapshot.js';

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
export interface Job {
  site: Site;
  target: Target;
  file: string;
  extra?: Partial<Surroundings>;
  /** The same file at an earlier point. Its faults are not reported again. */
  baseline?: Job | undefined;
}

function runJob({ site, target, file, extra }: Job, text?: string, rules = site.settings.rules): Fault[] {
  const changelog = text === undefined ? site.requireChangelog(file) : site.parse(file, text);
  const other = file === target.file ? target.json[0] : target.json.includes(file) ? target.file : undefined;
  const partner = other === undefined ? undefined : site.changelog(other);
  return runRules(changelog, rules, site.settings.style, { project: site.project(file), partner, ...extra });
}

function oldFaults({ baseline }: Job, only?: Fault[]): Fault[] {
  if (!baseline?.site.snapshot.has(baseline.file)) return [];
  const fired = only && new Set(only.map(({ message }) => message.ruleId));
  try {
    return runJob(
      baseline,
      undefined,
      baseline.site.settings.rules.filter(({ rule }) => fired?.has(rule.id) ?? true),
    );
  } catch (error) {
    // A change must be able to mend a file that could not be checked before it.
    if (error instanceof ChangelogLintError) return [];
    throw error;
  }
}

export function messagesOf(job: Job): Message[] {
  const faults = runJob(job);
  return (faults.length > 0 ? newFaults(faults, oldFaults(job, faults)) : faults).map(
    ({ message }) => message,
  );
}

/** The job's file with its fixes applied. */
export function fixedText(job: Job): string {
  const old = once(() => oldFaults(job));
  return fixUntilStable(job.site.requireChangelog(job.file).source.text, (text) =>
    newFaults(runJob(job, text), old()),
  );
}

/** Writes fixes that were worked out on `seen` to the working tree, which must hold the same text. */
export function saveFixes(
  seen: Snapshot,
  originals: Map<string, string | undefined>,
  dryRun: boolean | undefined,
): FileChange[] {
  const disk = seen.onDisk();
  const changes: Changes = new Map();
  for (const [file, original] of originals) {
    if (seen.text(file) === original) continue;
    if (disk.text(file) !== original) {
      throw new ChangelogLintError(
        `${seen.workspace.display(file)} has changes that are not staged, which --fix would overwrite. Stage or stash them first.`,
      );
    }
    changes.set(file, seen.text(file));
  }
  return saveChanges(disk, changes, dryRun);
}

export function isOk(messages: Message[], strict: boolean | undefined): boolean {
  return strict ? messages.length === 0 : !messages.some(isError);
}
