import type { Release } from '../changelog/model.js';
import { compareReleases } from '../changelog/releases.js';
import { isPrerelease } from '../changelog/versions.js';
import { unique } from '../collections.js';

/** A predecessor further down than this is not looked for, which keeps the work linear. */
const REACH = 200;

const isStable = (release: Release) => !isPrerelease(release.version ?? '');

function highest(releases: Release[]): Release | undefined {
  return releases.reduce<Release | undefined>(
    (best, next) => (best && compareReleases(best, next) >= 0 ? best : next),
    undefined,
  );
}

/** The releases that the one at `index` may be compared with, the most natural first. Index -1 is Unreleased. */
export function predecessorsOf(released: Release[], index: number): Release[] {
  const release = released[index];
  const below = released.slice(index + 1, index + 1 + REACH);
  const lower = release ? below.filter((other) => compareReleases(other, release) < 0) : below;
  const kin = lower.filter((other) => other.project === (release ?? released[0])?.project);
  const standing = kin.filter((other) => !other.yanked);
  const stable = kin.filter(isStable);
  const candidates = [
    highest(kin),
    below[0],
    lower[0],
    kin[0],
    stable[0],
    highest(stable),
    standing[0],
    highest(standing),
  ];
  // Listed by version, a backport may stand below a release that came out before it.
  const date = release?.date;
  if (date) candidates.push(highest(kin.filter((other) => other.date !== null && other.date <= date)));
  return unique(candidates.filter((candidate) => candidate !== undefined));
}

export function lastStable(candidates: Release[]): Release | undefined {
  return candidates.find(isStable);
}

/** Whether a stable release comes right after a prerelease, where projects differ on what to compare. */
export function endsPrereleases(released: Release[], index: number): boolean {
  const [release, next] = [released[index], released[index + 1]];
  return release !== undefined && next !== undefined && isStable(release) && !isStable(next);
}
