import { unique } from '../collections.js';
import { ChangelogLintError } from '../errors.js';
import { cover, pairTargets, type Unit } from '../gate/coverage.js';
import type { Case } from '../gate/explain.js';
import { judge, passes } from '../gate/verdict.js';
import { mergeTexts } from '../git/merge.js';
import { filesOf, noChangelogError, type Target } from '../project/discover.js';
import { globMatcher } from '../project/globs.js';
import { folderOf, isWithin, nameOf, upFrom } from '../project/paths.js';
import type { Site } from '../project/site.js';
import { Snapshot } from '../project/snapshot.js';
import type { OpenChange } from './change.js';

export interface JudgedUnit extends Case {
  unit: Unit;
  conflicts: boolean;
}

const filesOfUnit = ({ target, before }: Unit) => [...filesOf(target), ...(before ? filesOf(before) : [])];

/** The changelogs on either side of a change, with the files that they will need read in one call. */
export function findUnits({ base, head, tip, changed, comparison }: OpenChange): Unit[] {
  const present = (site: Site) =>
    site.targets().filter((target) => filesOf(target).some((file) => site.snapshot.has(file)));
  const units = pairTargets(present(base), present(head), {
    isInhabited: (folder) => head.snapshot.paths().some((file) => isWithin(folder, file)),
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
        !units.some((unit) => unit.target.file === target.file || unit.before?.file === target.file),
    );
  if (absent || units.length === 0) {
    const file = absent ?? present(tip)[0];
    if (!file) throw noChangelogError();
    const remedy = tip.snapshot.has(file.file)
      ? `Merge ${comparison.baseName}, which has it.`
      : 'Check the path, or run `changelog-lint init`.';
    if (units.length === 0 || !tip.snapshot.has(file.file)) {
      throw new ChangelogLintError(
        `The changelog ${head.workspace.display(file.file)} does not exist. ${remedy}`,
      );
    }
    units.push({ target: file, before: undefined, after: undefined });
  }
  const folders = new Set(unique([...changed].map(folderOf)).flatMap(upFrom));
  const near = units.filter(({ target }) => target.paths ?? folders.has(target.folder));
  Snapshot.preload([base.snapshot, head.snapshot, tip.snapshot], near.flatMap(filesOfUnit));
  return units;
}

/** Judges each changelog that covers a changed file. `uncovered` are the files that need an entry and have no changelog. */
export function judgeUnits(
  change: OpenChange,
  units: Unit[],
  reverts: boolean,
): { judged: JudgedUnit[]; uncovered: string[] } {
  const { base, head, changed } = change;
  const isIgnored = globMatcher(head.settings.gate.ignore);
  const own = new Set(
    units.flatMap((unit) => [...filesOfUnit(unit), ...head.snapshot.namesOf(unit.target.file)]),
  );

  const files = [...changed].filter((file) => !own.has(file) && !isIgnored(file));
  // An article called history.md is no changelog for its folder.
  const isChangelog = ({ target, before, after }: Unit) =>
    target.named ||
    target.folder === '' ||
    /^changelog\.\w+$/i.test(nameOf(target.file)) ||
    base.history(before).releases.length + head.history(after).releases.length > 0;

  const covered = cover(files, units, isChangelog);
  const judged = covered.flatMap(({ choices, files: some }) => {
    const cases = choices.map((unit) => judgeUnit(change, unit, some, reverts));
    const ranked = [
      cases.find(({ judgement }) => passes(judgement.verdict)),
      cases.find(({ judgement }) => judgement.verdict === 'misplaced'),
    ];
    return ranked.find(Boolean) ?? cases.find(({ before }) => before.releases.length > 0) ?? cases[0] ?? [];
  });
  const taken = new Set(covered.flatMap((group) => group.files));
  return { judged, uncovered: files.filter((file) => !taken.has(file)) };
}

function judgeUnit(change: OpenChange, unit: Unit, files: string[], reverts: boolean): JudgedUnit {
  const { base, head, comparison } = change;
  const { workspace } = head;
  const before = base.history(unit.before);
  const alone = judge(before, head.history(unit.after), reverts);
  const merge = unit.before && unit.after && trialMerge(change, unit.before, unit.after);
  const merged = merge && merge !== 'conflict' ? judge(merge.tip, merge.result, reverts) : undefined;
  const isDecisive = merged && merged.verdict !== alone.verdict;
  return {
    unit,
    name: workspace.display(unit.target.file),
    changelog: unit.after && head.changelog(unit.after.file),
    before,
    judgement: isDecisive ? merged : alone,
    files: files.map((file) => workspace.display(file)),
    mergedWith: isDecisive ? comparison.baseName : undefined,
    conflicts: merge === 'conflict',
  };
}

/** What merging would make of a changelog that both sides changed. */
function trialMerge({ git, base, head, tip }: OpenChange, before: Target, after: Target) {
  if (tip === base || after.archive.length > 0) return undefined;
  const [original, ours, theirs] = [
    base.snapshot.text(before.file),
    tip.snapshot.text(before.file),
    head.snapshot.text(after.file),
  ];
  if (original === undefined || theirs === undefined || original === ours || original === theirs) {
    return undefined;
  }
  const text = ours === undefined ? undefined : mergeTexts(git, after.file, { base: original, ours, theirs });
  return text === undefined ? 'conflict' : { tip: tip.history(before), result: head.parse(after.file, text) };
}
