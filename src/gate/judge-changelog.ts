import { filesOf } from '../changelog/files.js';
import type { History, Release } from '../changelog/model.js';
import { unmatched } from '../collections.js';
import { wordsOf } from '../syntax/words.js';
import { type Change, type Side, textIfReadable } from './change.js';
import { lostReleases } from './lost.js';
import type { ChangelogPair } from './pairs.js';
import { contentOf, differsOnlyInVersions } from './release-life.js';
import { type Histories, withSwallowedEntries, withUntaggedOpen } from './tags.js';
import { type Circumstances, judge, type Judgement, passes } from './verdict.js';

export interface JudgedChangelog extends Omit<Histories, 'after'> {
  pair: ChangelogPair;
  judgement: Judgement;
  /** The changed files that it covers. */
  files: string[];
  /** The verdict comes from the merge with the base, and the branch alone would get another. */
  isMerged: boolean;
  conflicts: boolean;
}

/** Judges one changelog on its branch and as it would be merged, with the tags where they could change the verdict. */
export function judgeChangelog(
  change: Change,
  pair: ChangelogPair,
  files: string[],
  circumstances: Circumstances,
): JudgedChangelog {
  const { base, head } = change;
  const changesOnlyVersions = (versions: string[]) => {
    change.preload(files);
    return files.every((file) => {
      const [old, now] = [textIfReadable(base, file), textIfReadable(head, file)];
      return old !== undefined && now !== undefined && differsOnlyInVersions(old, now, versions);
    });
  };
  const facts = { ...circumstances, changesOnlyVersions };
  const judgeStates = (before: History, after: History) => {
    const plain = judge(before, after, facts);
    if (passes(plain.verdict)) return { before, ...withSwallowedEntries(change, pair.target, after, plain) };
    const tagged = withUntaggedOpen(change, pair.target.folder, before, after);
    return { ...tagged, judgement: tagged.stillOpen ? judge(tagged.before, tagged.after, facts) : plain };
  };

  const alone = judgeStates(base.history(pair.before), head.history(pair.after));
  const merge = trialMerge(change, pair);
  const merged = typeof merge === 'object' ? judgeStates(merge.tip, merge.result) : alone;
  const isMerged = merged.judgement.verdict !== alone.judgement.verdict;
  return { ...(isMerged ? merged : alone), pair, files, isMerged, conflicts: merge === 'conflict' };
}

/** What merging would make of a changelog that both sides changed. */
function trialMerge({ merge, base, head, tip }: Change, { before, after, isCopy }: ChangelogPair) {
  if (tip === base || !before || !after || isCopy || after.archive.length > 0) return undefined;
  const [original, ours, theirs] = [base.text(before.file), tip.text(before.file), head.text(after.file)];
  if (original === undefined || theirs === undefined || original === ours || original === theirs) {
    return undefined;
  }
  const text = ours === undefined ? undefined : merge(after.file, { base: original, ours, theirs });
  return text === undefined ? 'conflict' : { tip: tip.history(before), result: head.parse(after.file, text) };
}

/** The releases that a change loses from one changelog. */
export function historyLost(change: Change, { target, before, after, isCopy }: ChangelogPair): Release[] {
  const { base, head, changed } = change;
  if (
    !before ||
    isCopy ||
    !filesOf(before).some((file) => base.namesOf(file).some((name) => changed.has(name)))
  ) {
    return [];
  }
  const [old, now] = [base.history(before), head.history(after)];
  const isArchived = (releases: Release[]) => {
    const others = [...changed].filter(
      (file) => file !== target.file && /\.(?:md|markdown|txt|rst|json)$|(?:^|\/)[^./]+$/i.test(file),
    );
    change.preload(others);
    const words = releases.slice(0, 20).flatMap((release) => contentOf(release)[0] ?? []);
    const gained = (file: string) => {
      const [had, has] = [base, head].map((side) => wordsOf(textIfReadable(side, file) ?? ''));
      return words.filter((line) => has?.includes(line) && !had?.includes(line));
    };
    return (
      (words.length > 0 && new Set(others.flatMap(gained)).size === new Set(words).size) ||
      (releases.length === old.released.length && pointsElsewhere(change, target.file))
    );
  };
  if (!after) return old.releases.length === 0 || isArchived(old.releases) ? [] : old.releases;
  if (lostReleases(old, now, isArchived).length === 0) return [];
  const tagged = withUntaggedOpen(change, target.folder, old, now);
  return lostReleases(tagged.before, tagged.after, isArchived);
}

/** A changelog that starts afresh, as for a new major version, says where the old one is. */
function pointsElsewhere({ base, head }: Change, file: string): boolean {
  const pointers = (side: Side) =>
    (side.text(file) ?? '')
      .split('\n')
      .filter(
        (line) =>
          /\]\(|https?:/.test(line) &&
          /\b(?:previous|older|earlier|prior|archived?|can be found|moved to)\b|\/blob\/\S*changelog/i.test(
            line,
          ),
      );
  return unmatched(pointers(head), pointers(base), String)[0].length > 0;
}
