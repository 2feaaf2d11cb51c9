import { editJson } from '../author/json-log.js';
import { moveMisplacedEntries, moveMisplacedJson } from '../author/move.js';
import { today } from '../changelog/dates.js';
import { filesOf } from '../changelog/files.js';
import type { Changelog } from '../changelog/model.js';
import { ChangelogLintError } from '../errors.js';
import type { ChangelogPair } from '../gate/coverage.js';
import type { JudgedChangelog } from '../gate/explain.js';
import { type ChangelogVerdict, judgeChange } from '../gate/gate.js';
import { findPairs } from '../gate/judge-change.js';
import { checkLatestVersion, type LatestVersion } from '../gate/latest-version.js';
import type { PullRequest } from '../gate/policy.js';
import { judge, passes, type Verdict } from '../gate/verdict.js';
import { byPosition, type Message, toMessage } from '../lint/message.js';
import { type ChangeOptions, openChange, type RepositoryChange } from '../repository/change.js';
import { Revision } from '../repository/revision.js';
import { Source, spanAt } from '../syntax/source.js';
import {
  type CheckOptions,
  type CheckResult,
  fixedText,
  isOk,
  messagesOf,
  saveFixes,
} from './shared/check.js';
import { changedChangelogs } from './shared/lint-change.js';

export interface GateOptions extends ChangeOptions, CheckOptions, PullRequest, LatestVersion {}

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
  const pairs = findPairs(change);
  if (!options.fix) return evaluate(change, pairs, options);

  const { snapshot, settings } = change.head;
  const originals = new Map<string, string | undefined>();
  const rewrite = (file: string, text: string) => {
    if (!originals.has(file)) originals.set(file, snapshot.text(file));
    snapshot.assume(file, text);
    if (text !== originals.get(file)) change.changed.add(file);
  };
  const reread = (): RepositoryChange => ({ ...change, head: new Revision(snapshot, settings) });
  for (const found of judgeChange(reread(), pairs, options).judged) moveMisplaced(change, found, rewrite);
  const moved = reread();
  const toLint = changedChangelogs(moved, pairs, judgeChange(moved, pairs, options).judged, options);
  for (const linted of toLint) rewrite(linted.file, fixedText(linted));
  return { ...evaluate(reread(), pairs, options), changes: saveFixes(snapshot, originals, options.dryRun) };
}

function moveMisplaced(
  { head }: RepositoryChange,
  { judgement, mergedWith, pair, before }: JudgedChangelog,
  rewrite: (file: string, text: string) => void,
): void {
  if (judgement.verdict !== 'misplaced' || mergedWith || pair.target.archive.length > 0) return;
  for (const file of filesOf(pair.target)) {
    const changelog = head.changelog(file);
    if (changelog?.format === 'json') {
      rewrite(
        file,
        editJson(changelog, (log) => moveMisplacedJson(log, judgement.misplaced, today())),
      );
    } else if (changelog) {
      const find = (current: Changelog) => {
        const found = judge(before, current, false);
        return found.verdict === 'misplaced' ? found.misplaced : [];
      };
      rewrite(file, moveMisplacedEntries(head.styled(file), find, today()).changelog.source.text);
    }
  }
}

function evaluate(change: RepositoryChange, pairs: ChangelogPair[], options: GateOptions): GateResult {
  const { head } = change;
  const { verdict, reason, changelogs, messages, judged, isExempt } = judgeChange(change, pairs, options);
  const toLint = changedChangelogs(change, pairs, judged, options);
  const main = pairs.find(({ after }) => after)?.after;
  const expected =
    !isExempt && main && options.expectedLatestVersion
      ? checkLatestVersion(head.requireChangelog(main.archive[0] ?? main.file), options)
      : [];
  const all = [...messages, ...toLint.flatMap(messagesOf), ...expected, ...configWarning(change)].sort(
    (a, b) => Number(a.file > b.file) - Number(a.file < b.file) || byPosition(a, b),
  );
  const files = toLint.map(({ file }) => head.display(file));
  return {
    ok: passes(verdict) && isOk(all, options.strict),
    messages: all,
    files,
    gate: { verdict, reason, changelogs },
  };
}

function configWarning({ brokenConfig, head }: RepositoryChange): Message[] {
  if (!brokenConfig) return [];
  const reported = {
    at: spanAt(0),
    message: "The base's config is not valid, so this change is judged by the defaults",
    help: 'Merge this repair.',
  };
  return [
    toMessage(new Source(head.repository.display(brokenConfig), ''), 'base-config', 'warning', reported)
      .message,
  ];
}
