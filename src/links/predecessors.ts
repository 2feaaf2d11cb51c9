import type { Release } from '../changelog/model.js';
import { compareReleases } from '../changelog/releases.js';
import { isPrerelease } from '../changelog/versions.js';

/** A predecessor further down than this is not looked for, which keeps the work linear. */
const REACH = 200;

const isStable = (release: Release) => !isPrerelease(release.version ?? '');

/** The releases listed below the one at `index` that have a lower version. Index -1 is Unreleased. */
function lowerThan(released: Release[], index: number): Release[] {
  const release = released[index];
  const below = released.slice(index + 1, index + 1 + REACH);
  return release ? below.filter((other) => compareReleases(other, release) < 0) : below;
}

function highest(releases: Release[]): Release | undefined {
  let best: Release | undefined;
  for (const release of releases) if (!best || compareReleases(release, best) > 0) best = release;
  return best;
}

const sameProject = (released: Release[], index: number) => (other: Release) =>
  other.project === released[Math.max(0, index)]?.project;

/** Every release that the one at `index` may rightly be compared with, the likeliest first. */
export function* predecessorsOf(released: Release[], index: number): Generator<Release | undefined> {
  const release = released[index];
  yield released[index + 1];
  yield released
    .slice(index + 1, index + 1 + REACH)
    .find((other) => !release || compareReleases(other, release) < 0);
  const lower = lowerThan(released, index);
  const kin = lower.filter(sameProject(released, index));
  // Listed by version, a backport may stand below a release that came out before it.
  const date = released[index]?.date;
  const earlier = kin.filter((other) => date && other.date && other.date <= date);
  const lists = [kin, kin.filter(isStable), kin.filter((other) => !other.yanked), earlier];
  for (const list of lists) yield* [list[0], highest(list)];
  // A release that is listed too far down still follows the one that it does.
  const above = released
    .slice(Math.max(0, index - REACH), Math.max(0, index))
    .filter((other) => release && compareReleases(other, release) < 0);
  yield highest([...above, ...kin]);
}

/** The release that the one at `index` builds on: the highest below it. */
export function naturalPredecessor(
  released: Release[],
  index: number,
  stableOnly = false,
): Release | undefined {
  const [release, next] = [released[index], released[index + 1]];
  // Nothing can lie between 1.2.4 and 1.2.3, or rc.2 and rc.1.
  const counted = release?.version?.replace(/\d+$/, (number) => String(Number(number) - 1));
  if (
    next &&
    next.version === counted &&
    next.project === release?.project &&
    (!stableOnly || isStable(next))
  ) {
    return next;
  }
  const kin = lowerThan(released, index).filter(sameProject(released, index));
  return highest(stableOnly ? kin.filter(isStable) : kin);
}

/** Whether a stable release comes right after a prerelease, where projects differ on what to compare. */
export function endsPrereleases(released: Release[], index: number): boolean {
  const [release, next] = [released[index], released[index + 1]];
  return release !== undefined && next !== undefined && isStable(release) && !isStable(next);
}
