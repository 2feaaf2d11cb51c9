import type { ChangeDescription } from '../author/commits/classify.js';
import { once } from '../collections.js';
import type { Message } from '../lint/message.js';
import type { Change } from './change.js';
import type { ChangelogPair } from './coverage.js';
import { entriesMisplaced, entryRequired, type JudgedChangelog, mergeConflict, reasonOf } from './explain.js';
import { judgePairs } from './judge-change.js';
import { exemptionOf, isRevert, type PullRequest } from './policy.js';
import { suggestEntry } from './suggest.js';
import { passes, type Verdict, VERDICTS } from './verdict.js';

export interface ChangelogVerdict {
  file: string;
  verdict: Verdict;
  /** The entries that the verdict rests on. */
  entries: { text: string; line: number }[];
  reason?: string;
  /** For `missing`: the line to paste. */
  suggestion?: string;
}

export interface GateOutcome {
  verdict: Verdict;
  reason: string;
  changelogs: ChangelogVerdict[];
  /** The gate's own messages. */
  messages: Message[];
  judged: JudgedChangelog[];
  /** Whether the pull request itself is exempt, whatever it changed. */
  isExempt: boolean;
}

/** The whole judgement: which changelogs a change concerns, the verdict of each, and the words for it. */
export function judgeChange(change: Change, pairs: ChangelogPair[], pullRequest: PullRequest): GateOutcome {
  const exemption = exemptionOf(pullRequest, change.policy);
  const { judged, uncovered } = exemption
    ? { judged: [], uncovered: [] }
    : judgePairs(change, pairs, isRevert(pullRequest.title));
  const sources = once(() => sourcesOfSuggestion(change, pullRequest));
  const accounts = new Map(judged.map((found) => [found.pair, account(change, found, sources)]));
  const changelogs = pairs.map(
    (pair): ChangelogVerdict =>
      accounts.get(pair)?.outcome ?? {
        file: change.head.display(pair.target.file),
        verdict: 'exempt',
        entries: [],
      },
  );
  const verdict =
    VERDICTS.findLast((worst) => changelogs.some((other) => other.verdict === worst)) ?? 'exempt';
  const reason =
    exemption ?? (judged.length > 0 ? joinReasons(changelogs, verdict) : whyExempt(change, uncovered));
  const messages = [...accounts.values()].flatMap((one) => one.messages);
  return { verdict, reason, changelogs, messages, judged, isExempt: exemption !== undefined };
}

/** What the line to paste is drafted from: the pull request, or else its commits. */
function sourcesOfSuggestion(
  { subjects: readSubjects }: Change,
  { title, description, pr }: PullRequest,
): ChangeDescription[] {
  const subjects = title ? [title] : readSubjects();
  return (subjects.length > 0 ? subjects : ['']).map((subject) => ({ subject, body: description, pr }));
}

/** One changelog's verdict as users get it, with the gate's own messages about it. */
function account(
  { head, baseName, policy }: Change,
  found: JudgedChangelog,
  sources: () => ChangeDescription[],
) {
  const { verdict, entries } = found.judgement;
  const suggestion =
    verdict === 'missing' ? suggestEntry(head, found.pair.target.file, sources()) : undefined;
  const messages = [
    ...(suggestion ? [entryRequired(found, suggestion, policy.skipLabels[0])] : []),
    ...entriesMisplaced(found),
    ...(found.conflicts ? [mergeConflict(found, baseName)] : []),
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

function whyExempt({ changed, baseName }: Change, uncovered: string[]): string {
  if (changed.size === 0) return `Nothing differs from ${baseName}.`;
  if (uncovered[0]) return `No changelog covers the files that changed, such as ${uncovered[0]}.`;
  return 'Only changelogs and files in gate.ignore changed.';
}
