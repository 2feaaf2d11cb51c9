import { editJson } from '../author/json-log.js';
import { moveJsonStrays, moveStrays } from '../author/move.js';
import { today } from '../changelog/dates.js';
import { once } from '../collections.js';
import type { Change } from '../commits/classify.js';
import { byPosition, type Message, toFault } from '../engine/message.js';
import { ChangelogLintError } from '../errors.js';
import type { Unit } from '../gate/coverage.js';
import { entriesMisplaced, entryRequired, mergeConflict, reasonOf } from '../gate/explain.js';
import { checkLatestVersion, type LatestVersion } from '../gate/latest-version.js';
import { exemptionOf, isRevert, type PullRequest } from '../gate/policy.js';
import { passes, type Verdict, VERDICTS } from '../gate/verdict.js';
import { readSubjects } from '../git/history.js';
import { filesOf } from '../project/discover.js';
import { Site } from '../project/site.js';
import { Source, spanAt } from '../text/source.js';
import { type ChangeOptions, openChange, type OpenChange } from './change.js';
import { type CheckOptions, type CheckResult, fixedText, isOk, messagesOf, saveFixes } from './check.js';
import { findUnits, type JudgedUnit, judgeUnits } from './judge-change.js';
import { lintJobs } from './lint-change.js';
import { suggestEntry } from './suggest.js';
import { openPage } from './writing.js';

export interface GateOptions extends ChangeOptions, CheckOptions, PullRequest, LatestVersion {}

export interface ChangelogVerdict {
  file: string;
  verdict: Verdict;
  /** The entries that the verdict rests on. */
  entries: { text: string; line: number }[];
  reason?: string;
  /** For `missing`: the line to paste. */
  suggestion?: string;
}

export interface GateResult extends CheckResult {
  gate: { verdict: Verdict; reason: string; changelogs: ChangelogVerdict[] };
}

/** Judges whether a change has its changelog entry, and lints what it changed. */
export function gate(options: GateOptions = {}): GateResult {
  if (options.fix && options.head !== undefined) {
    throw new ChangelogLintError(
      '--fix edits the working tree, so it cannot be used with --head. Check that branch out first.',
    );
  }
  const change = openChange(options);
  const units = findUnits(change);
  if (!options.fix) return evaluate(change, units, options);

  const { snapshot, settings } = change.head;
  const originals = new Map<string, string | undefined>();
  const rewrite = (file: string, text: string) => {
    if (!originals.has(file)) originals.set(file, snapshot.text(file));
    snapshot.assume(file, text);
    if (text !== originals.get(file)) change.changed.add(file);
  };
  const reread = (): OpenChange => ({ ...change, head: new Site(snapshot, settings) });
  for (const found of judgeChange(reread(), units, options).judged) moveMisplaced(change, found, rewrite);
  const moved = reread();
  const jobs = lintJobs(moved, units, judgeChange(moved, units, options).judged, options);
  for (const job of jobs) rewrite(job.file, fixedText(job));
  return { ...evaluate(reread(), units, options), changes: saveFixes(snapshot, originals, options.dryRun) };
}

function moveMisplaced(
  { head }: OpenChange,
  { judgement, mergedWith, unit, before }: JudgedUnit,
  rewrite: (file: string, text: string) => void,
): void {
  if (judgement.verdict !== 'misplaced' || mergedWith || unit.target.archive.length > 0) return;
  for (const file of filesOf(unit.target)) {
    const changelog = head.changelog(file);
    if (changelog?.format === 'json') {
      rewrite(
        file,
        editJson(changelog, (log) => moveJsonStrays(log, judgement.strays, today())),
      );
    } else if (changelog) {
      rewrite(file, moveStrays(openPage(head, file), before, today()).changelog.source.text);
    }
  }
}

function judgeChange(change: OpenChange, units: Unit[], options: GateOptions) {
  const exemption = exemptionOf(options, change.head.settings.gate);
  const found = exemption
    ? { judged: [], uncovered: [] }
    : judgeUnits(change, units, isRevert(options.title));
  return { exemption, ...found };
}

function evaluate(change: OpenChange, units: Unit[], options: GateOptions): GateResult {
  const { head } = change;
  const { workspace } = head;
  const { exemption, judged, uncovered } = judgeChange(change, units, options);
  const sources = once(() => sourcesOfSuggestion(change, options));
  const accounts = new Map(judged.map((found) => [found.unit, account(change, found, sources)]));
  const messages = [...accounts.values()].flatMap((one) => one.messages);
  const changelogs = units.map(
    (unit): ChangelogVerdict =>
      accounts.get(unit)?.outcome ?? {
        file: workspace.display(unit.target.file),
        verdict: 'exempt',
        entries: [],
      },
  );

  const jobs = lintJobs(change, units, judged, options);
  const main = units.find(({ after }) => after)?.after;
  const expected =
    !exemption && main && options.expectedLatestVersion
      ? checkLatestVersion(head.requireChangelog(main.archive[0] ?? main.file), options)
      : [];
  const all = [...messages, ...jobs.flatMap(messagesOf), ...expected, ...configWarning(change)].sort(
    (a, b) => Number(a.file > b.file) - Number(a.file < b.file) || byPosition(a, b),
  );
  const verdict =
    VERDICTS.findLast((worst) => changelogs.some((other) => other.verdict === worst)) ?? 'exempt';
  const reason =
    exemption ?? (judged.length > 0 ? joinReasons(changelogs, verdict) : whyExempt(change, uncovered));
  const files = jobs.map(({ file }) => workspace.display(file));
  return {
    ok: passes(verdict) && isOk(all, options.strict),
    messages: all,
    files,
    gate: { verdict, reason, changelogs },
  };
}

/** What the line to paste is drafted from: the pull request, or else its commits. */
function sourcesOfSuggestion(
  { git, comparison }: OpenChange,
  { title, description, pr }: PullRequest,
): Change[] {
  const subjects = title ? [title] : readSubjects(git, comparison);
  return (subjects.length > 0 ? subjects : ['']).map((subject) => ({ subject, body: description, pr }));
}

/** One changelog's verdict as users get it, with the gate's own messages about it. */
function account({ head, comparison }: OpenChange, found: JudgedUnit, sources: () => Change[]) {
  const { verdict, entries } = found.judgement;
  const suggestion =
    verdict === 'missing' ? suggestEntry(head, found.unit.target.file, sources()) : undefined;
  const messages = [
    ...(suggestion ? [entryRequired(found, suggestion, head.settings.gate.skipLabels[0])] : []),
    ...entriesMisplaced(found),
    ...(found.conflicts ? [mergeConflict(found, comparison.baseName)] : []),
  ];
  const outcome: ChangelogVerdict = {
    file: found.name,
    verdict,
    entries: entries.map(({ text, line }) => ({ text, line })),
    reason: reasonOf(found),
    ...(suggestion && { suggestion: suggestion.line }),
  };
  return { outcome, messages };
}

function joinReasons(changelogs: ChangelogVerdict[], verdict: Verdict): string {
  const reasons = changelogs
    .filter((other) => passes(other.verdict) === passes(verdict))
    .flatMap(({ reason }) => reason ?? []);
  return reasons.slice(0, 3).join(' ') + (reasons.length > 3 ? ` And ${reasons.length - 3} more.` : '');
}

function whyExempt({ changed, comparison }: OpenChange, uncovered: string[]): string {
  if (changed.size === 0) return `Nothing differs from ${comparison.baseName}.`;
  if (uncovered[0]) return `No changelog covers the files that changed, such as ${uncovered[0]}.`;
  return 'Only changelogs and files in gate.ignore changed.';
}

function configWarning({ brokenConfig, head }: OpenChange): Message[] {
  if (!brokenConfig) return [];
  const finding = {
    at: spanAt(0),
    message: "The base's config is not valid, so this change is judged by the defaults",
    help: 'Merge this repair.',
  };
  return [
    toFault(new Source(head.workspace.display(brokenConfig), ''), 'base-config', 'warning', finding).message,
  ];
}
