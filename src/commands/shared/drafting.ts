import { cherryPickTest } from '../../author/commits/cherry-picks.js';
import { type Drafted, draftEntries } from '../../author/commits/draft.js';
import { type MergedChange, mergedChanges } from '../../author/commits/merged.js';
import { chooseGroup, type GroupChoice } from '../../author/groups.js';
import type { StyledChangelog } from '../../author/styled.js';
import { addDays } from '../../changelog/dates.js';
import { groupBy, once, unique } from '../../collections.js';
import { ignoreTest } from '../../gate/policy.js';
import type { Place } from '../../layout/place.js';
import { filesChanged, logCommits, readCommits, wasReleasedApart } from '../../repository/git/history.js';
import type { Revision } from '../../repository/revision.js';
import { globMatcher } from '../../syntax/globs.js';
import { isWithin } from '../../syntax/paths.js';
import { pendingFragments } from './fragments.js';

export interface CommitRange {
  from: string | undefined;
  to: string;
  /** The first day to take. */
  since?: string | undefined;
}

/** A cherry-pick is looked for this far back from the range. */
const RELEASED_REACH = 2000;

/** The entries for a range of commits, each with its group. In a monorepo, only what touched the changelog's own folder. */
export function draftRange(
  revision: Revision,
  target: Place,
  styled: StyledChangelog,
  { from, to, since }: CommitRange,
): Drafted & { choices: GroupChoice[] } {
  const git = revision.repository.requireGit('`draft`');
  const commits = readCommits(git, from, to, since);
  const files = once(() =>
    filesChanged(
      git,
      commits.map(({ id }) => id),
    ),
  );
  const filesOfChange = (change: MergedChange) =>
    unique(change.commits.flatMap(({ id }) => files().get(id) ?? []));
  const isOwn = target.paths ? globMatcher(target.paths) : (file: string) => isWithin(target.folder, file);
  const landed = groupBy(
    mergedChanges(commits),
    (change) => !target.folder || filesOfChange(change).some(isOwn),
  );
  const changes = landed.get(true) ?? [];
  const elsewhere = (landed.get(false) ?? []).map(({ commits: [commit], subject }) => ({
    commit: commit?.id ?? '',
    subject,
    reason: `outside ${target.folder}`,
  }));
  const before = (...limit: string[]) => {
    const start = from
      ? [git.requireCommit(from)]
      : since
        ? [`--until=${addDays(since, -1)} 23:59:59`, git.requireCommit(to)]
        : [];
    return start.length > 0 ? logCommits(git, [...limit, ...start]) : [];
  };

  const history = revision.currentHistory(target);
  const drafted = draftEntries(changes, history, styled.style, revision.settings.draft, {
    isCherryPicked: cherryPickTest(before(`--max-count=${RELEASED_REACH}`), (original, copy) =>
      wasReleasedApart(git, original, copy),
    ),
    filesOf: filesOfChange,
    isIgnored: ignoreTest(revision.settings.gate),
    earlier: () => before(),
    fragments: pendingFragments(revision, target),
  });
  return {
    ...drafted,
    omitted: [...drafted.omitted, ...elsewhere],
    choices: drafted.entries.map((entry) => chooseGroup(history, styled.style, entry, true)),
  };
}
