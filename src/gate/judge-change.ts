import { type ChangelogFiles, filesOf, noChangelogError } from '../changelog/files.js';
import { unique } from '../collections.js';
import { ChangelogLintError } from '../errors.js';
import { globMatcher } from '../syntax/globs.js';
import { folderOf, isWithin, nameOf, upFrom } from '../syntax/paths.js';
import type { Change, Side } from './change.js';
import { type ChangelogPair, cover, pairChangelogs } from './coverage.js';
import type { JudgedChangelog } from './explain.js';
import { judge, passes } from './verdict.js';

const filesOfPair = ({ target, before }: ChangelogPair) => [
  ...filesOf(target),
  ...(before ? filesOf(before) : []),
];

/** The changelogs on either side of a change, with the files that they will need read in one call. */
export function findPairs({ base, head, tip, changed, baseName, preload }: Change): ChangelogPair[] {
  const present = (side: Side) =>
    side.targets().filter((target) => filesOf(target).some((file) => side.has(file)));
  const pairs = pairChangelogs(present(base), present(head), {
    isInhabited: (folder) => head.paths().some((file) => isWithin(folder, file)),
    continues: (after, before) => {
      const [oldest] = base.history(before).releases.slice(-1);
      return (
        oldest !== undefined &&
        head
          .history(after)
          .releases.some((release) => release.source.slice(release) === oldest.source.slice(oldest))
      );
    },
  });
  const absent = head
    .targets()
    .find(
      (target) =>
        target.named &&
        !pairs.some((pair) => pair.target.file === target.file || pair.before?.file === target.file),
    );
  if (absent || pairs.length === 0) {
    const file = absent ?? present(tip)[0];
    if (!file) throw noChangelogError();
    const remedy = tip.has(file.file)
      ? `Merge ${baseName}, which has it.`
      : 'Check the path, or run `changelog-lint init`.';
    if (pairs.length === 0 || !tip.has(file.file)) {
      throw new ChangelogLintError(`The changelog ${head.display(file.file)} does not exist. ${remedy}`);
    }
    pairs.push({ target: file, before: undefined, after: undefined });
  }
  const folders = new Set(unique([...changed].map(folderOf)).flatMap(upFrom));
  const near = pairs.filter(({ target }) => target.paths ?? folders.has(target.folder));
  preload(near.flatMap(filesOfPair));
  return pairs;
}

/** Judges each changelog that covers a changed file. `uncovered` are the files that need an entry and have no changelog. */
export function judgePairs(
  change: Change,
  pairs: ChangelogPair[],
  reverts: boolean,
): { judged: JudgedChangelog[]; uncovered: string[] } {
  const { base, head, changed } = change;
  const isIgnored = globMatcher(change.policy.ignore);
  const own = new Set(pairs.flatMap((pair) => [...filesOfPair(pair), ...head.namesOf(pair.target.file)]));

  const files = [...changed].filter((file) => !own.has(file) && !isIgnored(file));
  // An article called history.md is no changelog for its folder.
  const isChangelog = ({ target, before, after }: ChangelogPair) =>
    target.named ||
    target.folder === '' ||
    /^changelog\.\w+$/i.test(nameOf(target.file)) ||
    base.history(before).releases.length + head.history(after).releases.length > 0;

  const covered = cover(files, pairs, isChangelog);
  const judged = covered.flatMap(({ choices, files: some }) => {
    const cases = choices.map((pair) => judgePair(change, pair, some, reverts));
    const ranked = [
      cases.find(({ judgement }) => passes(judgement.verdict)),
      cases.find(({ judgement }) => judgement.verdict === 'misplaced'),
    ];
    return ranked.find(Boolean) ?? cases.find(({ before }) => before.releases.length > 0) ?? cases[0] ?? [];
  });
  const taken = new Set(covered.flatMap((group) => group.files));
  return { judged, uncovered: files.filter((file) => !taken.has(file)) };
}

function judgePair(change: Change, pair: ChangelogPair, files: string[], reverts: boolean): JudgedChangelog {
  const { base, head, baseName } = change;
  const before = base.history(pair.before);
  const alone = judge(before, head.history(pair.after), reverts);
  const merge = pair.before && pair.after && trialMerge(change, pair.before, pair.after);
  const merged = merge && merge !== 'conflict' ? judge(merge.tip, merge.result, reverts) : undefined;
  const isDecisive = merged && merged.verdict !== alone.verdict;
  return {
    pair,
    name: head.display(pair.target.file),
    changelog: pair.after && head.changelog(pair.after.file),
    before,
    judgement: isDecisive ? merged : alone,
    files: files.map((file) => head.display(file)),
    mergedWith: isDecisive ? baseName : undefined,
    conflicts: merge === 'conflict',
  };
}

/** What merging would make of a changelog that both sides changed. */
function trialMerge({ merge, base, head, tip }: Change, before: ChangelogFiles, after: ChangelogFiles) {
  if (tip === base || after.archive.length > 0) return undefined;
  const [original, ours, theirs] = [base.text(before.file), tip.text(before.file), head.text(after.file)];
  if (original === undefined || theirs === undefined || original === ours || original === theirs) {
    return undefined;
  }
  const text = ours === undefined ? undefined : merge(after.file, { base: original, ours, theirs });
  return text === undefined ? 'conflict' : { tip: tip.history(before), result: head.parse(after.file, text) };
}
