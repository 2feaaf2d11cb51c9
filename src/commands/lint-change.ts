import type { Unit } from '../gate/coverage.js';
import { isRevert, type PullRequest } from '../gate/policy.js';
import { passes } from '../gate/verdict.js';
import { filesOf } from '../project/discover.js';
import type { OpenChange } from './change.js';
import type { CheckOptions, Job } from './check.js';
import type { JudgedUnit } from './judge-change.js';

/** The changelogs that the change edits, to be linted against the merge base. */
export function lintJobs(
  { base, head, changed, own }: OpenChange,
  units: Unit[],
  judged: JudgedUnit[],
  options: CheckOptions & PullRequest,
): Job[] {
  // The change's own rules apply to both sides, so that turning a rule on brings up no old faults.
  const [site, baseSite] = [head.with(own), base.with(own)];
  const isChanged = (file: string) => head.snapshot.namesOf(file).some((name) => changed.has(name));
  return units.flatMap((unit) => {
    const { before, after } = unit;
    if (!after || !filesOf(after).some(isChanged)) return [];
    const passed = passes(judged.find((found) => found.unit === unit)?.judgement.verdict ?? 'exempt');
    const files = filesOf(after).filter(
      (file) => head.snapshot.has(file) && (!after.archive.includes(file) || isChanged(file)),
    );
    return files.map((file): Job => {
      const old = before && file === after.file ? before.file : file;
      const earlier = passed && !after.json.includes(file) ? baseSite.changelog(old) : undefined;
      const extra = { all: options.all, author: options.author };
      const baseline = before && { site: baseSite, target: before, file: old, extra };
      return {
        site,
        target: after,
        file,
        extra: { ...extra, change: earlier && { base: earlier, reverts: isRevert(options.title) } },
        baseline,
      };
    });
  });
}
