import type { Release } from '../changelog/model.js';
import { groupBy } from '../collections.js';
import type { Message } from '../lint/message.js';
import type { Change } from './change.js';
import { cover, filesUsersSee, isChangelog, standIns } from './coverage.js';
import { explain } from './explain.js';
import { changedFragments, feeds, fragmentFolders, isAbout } from './fragments.js';
import { historyLost, judgeChangelog, type JudgedChangelog } from './judge-changelog.js';
import type { ChangelogPair } from './pairs.js';
import { type Exemption, exemptionOf, isRevert, type PullRequest } from './policy.js';
import { joinReasons, whyExempt } from './reasons.js';
import { passes, type Verdict, VERDICTS } from './verdict.js';

export interface ChangelogVerdict {
  file: string;
  verdict: Verdict;
  /** The entries that the verdict rests on. A fragment names its own file. */
  entries: { text: string; line: number; file?: string }[];
  reason?: string;
  /** For `missing`: the line to paste, or the text of the fragment to create. */
  suggestion?: string;
}

export interface GateOutcome {
  verdict: Verdict;
  reason: string;
  changelogs: ChangelogVerdict[];
  /** The gate's own messages. */
  messages: Message[];
  /** The changelogs whose verdict is not `exempt`. */
  judged: JudgedChangelog[];
  /** The releases that each changelog loses. */
  lost: Map<ChangelogPair, Release[]>;
  /** The changed files that users may notice. */
  files: string[];
  exemption: Exemption | undefined;
}

/** The whole judgement: which changelogs a change concerns, the verdict of each, and the words for it. */
export function judgeChange(change: Change, pairs: ChangelogPair[], pullRequest: PullRequest): GateOutcome {
  const exemption = exemptionOf(pullRequest, change.policy);
  const isWaived = exemption?.by === 'label' || exemption?.by === 'marker';
  const reverts = isRevert(pullRequest.title);
  const folderOfFragment = fragmentFolders(change.base);
  const { files, unreadable } = isWaived
    ? { files: [], unreadable: [] }
    : filesUsersSee(change, pairs, folderOfFragment);
  const covered = cover(files, pairs, (pair) => isChangelog(change, pair));
  const fragments = covered.length > 0 ? changedFragments(change, folderOfFragment) : [];

  const judgeOne = (pair: ChangelogPair, served: ChangelogPair, own: string[]) =>
    judgeChangelog(change, pair, own, {
      reverts,
      fragments: fragments.filter(
        (fragment) =>
          feeds(fragment.folder, pair, pairs, change.base) && isAbout(fragment, served, change.head),
      ),
    });
  const all = covered.flatMap(
    ({ choices, files: own }) =>
      bestOf(change, pairs, choices, (pair, served) => judgeOne(pair, served, own)) ?? [],
  );
  const judged = worstOfEach(all).filter(({ judgement }) => !exemption || judgement.verdict === 'misplaced');

  const context = { change, pairs, pullRequest, unreadable, folderOfFragment };
  const explained = new Map(judged.map((found) => [found.pair, explain(found, context)]));
  const changelogs = pairs.map(
    (pair): ChangelogVerdict =>
      explained.get(pair)?.outcome ?? {
        file: change.head.display(pair.target.file),
        verdict: 'exempt',
        entries: [],
      },
  );
  const verdict =
    VERDICTS.findLast((worst) => changelogs.some((other) => other.verdict === worst)) ?? 'exempt';
  const sparesHistory = exemption?.by === 'label';
  return {
    verdict,
    reason:
      judged.length > 0
        ? joinReasons(changelogs, verdict)
        : (exemption?.reason ?? whyExempt(change, files[0])),
    changelogs,
    messages: [...explained.values()].flatMap(({ messages }) => messages),
    judged,
    lost: new Map(pairs.map((pair) => [pair, sparesHistory || reverts ? [] : historyLost(change, pair)])),
    files,
    exemption,
  };
}

/** Of the changelogs in one folder any will do, and so may one further up. */
function bestOf(
  change: Change,
  pairs: ChangelogPair[],
  choices: ChangelogPair[],
  judgeOne: (pair: ChangelogPair, served: ChangelogPair) => JudgedChangelog,
): JudgedChangelog | undefined {
  const own = choices.map((pair) => judgeOne(pair, pair));
  const having = (verdicts: Verdict[], list: JudgedChangelog[]) =>
    list.find(({ judgement }) => verdicts.includes(judgement.verdict));
  const passing = VERDICTS.filter(passes);
  const kept = own.find(({ before }) => before.releases.length > 0) ?? own[0];
  return (
    having(passing, own) ??
    having(['misplaced'], own) ??
    (kept &&
      having(
        passing,
        standIns(change, kept.pair, pairs).map((pair) => judgeOne(pair, kept.pair)),
      )) ??
    kept
  );
}

/** A changelog that stands in for others is judged once for each. */
function worstOfEach(judged: JudgedChangelog[]): JudgedChangelog[] {
  const rank = ({ judgement }: JudgedChangelog) => VERDICTS.indexOf(judgement.verdict);
  return [...groupBy(judged, ({ pair }) => pair).values()].flatMap(
    (same) => same.sort((a, b) => rank(b) - rank(a))[0] ?? [],
  );
}
