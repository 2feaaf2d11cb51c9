import { filesOf } from '../../changelog/files.js';
import type { ChangelogPair } from '../../gate/coverage.js';
import type { JudgedChangelog } from '../../gate/explain.js';
import { isRevert, type PullRequest } from '../../gate/policy.js';
import { passes } from '../../gate/verdict.js';
import type { RepositoryChange } from '../../repository/change.js';
import type { CheckOptions, FileToLint } from './check.js';

/** The changelogs that the change edits, to be linted against the merge base. */
export function changedChangelogs(
  { base, head, changed, own }: RepositoryChange,
  pairs: ChangelogPair[],
  judged: JudgedChangelog[],
  options: CheckOptions & PullRequest,
): FileToLint[] {
  // The change's own rules apply to both sides, so that turning a rule on brings up no old faults.
  const [revision, baseRevision] = [head.with(own), base.with(own)];
  const isChanged = (file: string) => head.snapshot.namesOf(file).some((name) => changed.has(name));
  return pairs.flatMap((pair) => {
    const { before, after } = pair;
    if (!after || !filesOf(after).some(isChanged)) return [];
    const passed = passes(judged.find((found) => found.pair === pair)?.judgement.verdict ?? 'exempt');
    const files = filesOf(after).filter(
      (file) => head.snapshot.has(file) && (!after.archive.includes(file) || isChanged(file)),
    );
    return files.map((file): FileToLint => {
      const old = before && file === after.file ? before.file : file;
      const earlier = passed && !after.json.includes(file) ? baseRevision.changelog(old) : undefined;
      const extra = { all: options.all, author: options.author };
      const baseline = before && { revision: baseRevision, target: before, file: old, extra };
      return {
        revision,
        target: after,
        file,
        extra: { ...extra, change: earlier && { base: earlier, reverts: isRevert(options.title) } },
        baseline,
      };
    });
  });
}
