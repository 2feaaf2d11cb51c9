import { differs } from '../changelog/compare.js';
import { withoutRewordings } from '../changelog/entries/compare.js';
import { placedEntries } from '../changelog/entries/pairing.js';
import type { ChangelogFiles } from '../changelog/files.js';
import type { History, Release } from '../changelog/model.js';
import { releaseKey, releaseName } from '../changelog/releases.js';
import { unmatched } from '../collections.js';
import { ChangelogLintError, resultOrError } from '../errors.js';
import { tagFinder } from '../links/release-tags.js';
import type { Change } from './change.js';
import type { Judgement } from './verdict.js';

// Tags say what is out. They are asked for only where a verdict hangs on them.

/** A tagged release further down than this shows only that the project once made tags. */
const TAGGED_WITHIN = 3;

export interface Histories {
  before: History;
  after: History;
  /** The newest version, if the tags show that it is not out. */
  stillOpen?: string | null;
  /** What could not be checked, for want of tags. */
  unchecked?: string;
}

/** Reads an undated newest version that the change edits as open, if it has no tag and one below it has. */
export function withUntaggedOpen(change: Change, folder: string, before: History, after: History): Histories {
  const [newest, ...older] = before.released;
  const twin = newest && after.released.find((release) => releaseKey(release) === releaseKey(newest));
  if (!newest || newest.writtenDate || older.length === 0 || !differs({ before: newest, after: twin })) {
    return { before, after };
  }
  const tagOf = resultOrError(() => tagFinder(change.tags(), before.released, folder));
  if (tagOf instanceof Error) {
    return {
      before,
      after,
      unchecked: `${releaseName(newest)} counts as released, as the tags that would tell could not be had. ${tagOf.message}`,
    };
  }
  if (tagOf(newest) || !older.slice(0, TAGGED_WITHIN).some(tagOf)) return { before, after };
  const reopened = (history: History, release: Release): History => ({
    ...history,
    open: [...history.open, release],
    released: history.released.filter((other) => other !== release),
  });
  return {
    before: reopened(before, newest),
    after: twin && !twin.writtenDate ? reopened(after, twin) : after,
    stillOpen: newest.version,
  };
}

/** A release that was tagged elsewhere may not take in unreleased entries which that tag lacks. */
export function withSwallowedEntries(
  change: Change,
  { file, folder }: ChangelogFiles,
  after: History,
  judgement: Judgement,
): { judgement: Judgement; unchecked?: string } {
  const { changes } = judgement;
  if (judgement.verdict !== 'released' || changes.promoted.length === 0) return { judgement };
  const promoted = new Set(changes.promoted.map(({ words }) => words));
  const brought = changes.pairs
    .flatMap((pair) => (pair.after && !pair.before ? pair.after : []))
    .slice(0, 20);
  const takenInBy = (release: Release) =>
    placedEntries(release).flatMap(({ entry, group }) =>
      promoted.has(entry.words) ? { entry, group, release, isNewGroup: group.entries.length === 1 } : [],
    );

  const found = resultOrError((): Judgement => {
    const tagOf = tagFinder(change.tags(), after.released, folder);
    for (const release of brought) {
      const tag = takenInBy(release).length > 0 ? tagOf(release) : undefined;
      const text = tag && change.textAtTag(tag, file);
      const shipped =
        text &&
        change.head.parse(file, text).released.find((other) => releaseKey(other) === releaseKey(release));
      if (!shipped) continue;
      const unshipped = new Set(
        withoutRewordings(...unmatched(release.entries, shipped.entries, ({ words }) => words)),
      );
      const misplaced = takenInBy(release).filter(({ entry }) => unshipped.has(entry));
      if (misplaced.length > 0) return { verdict: 'misplaced', misplaced, tag, changes };
    }
    return judgement;
  });
  if (!(found instanceof Error)) return { judgement: found };

  const unchecked = `Whether ${releaseName(judgement.release)} is out already could not be checked, as the tags could not be had. ${found.message}`;
  // A release that was written on top of the base holds the base's entries by right.
  if (change.isBuiltOnBase()) return { judgement, unchecked };
  throw new ChangelogLintError(unchecked);
}
