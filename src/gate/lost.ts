import { differs, pairReleases, type ReleasePair } from '../changelog/compare.js';
import type { History, Release } from '../changelog/model.js';
import { hasContent, releaseKey } from '../changelog/releases.js';
import { isPrerelease, versionKey, versionNumbers } from '../changelog/versions.js';
import { unmatched } from '../collections.js';
import { contentOf } from './release-life.js';

/** The releases that vanish, less those renumbered, rolled up, or trimmed from the old end. */
export function lostReleases(
  before: History,
  after: History,
  isArchived: (releases: Release[]) => boolean,
): Release[] {
  const pairs = pairReleases(before.released, after.released);
  const gone = pairs.flatMap((pair) => (pair.before && !pair.after ? pair.before : []));
  if (gone.length === 0) return [];

  const remaining = new Set(after.released.map(releaseKey));
  const oldestKept = before.released.findLastIndex((release) => remaining.has(releaseKey(release)));
  const trimmed = new Set(oldestKept === -1 ? [] : before.released.slice(oldestKept + 1));
  const openBefore = new Set(before.open.map(({ version }) => version));
  const newcomers = [
    ...pairs.flatMap((pair) => (pair.after && !pair.before ? pair.after : [])),
    ...after.open.filter(({ version }) => version !== null && !openBefore.has(version)),
  ];
  const finals = new Set([...after.released, ...after.open].map(({ version }) => coreKey(version)));
  const free = newcomers.slice(0, 200);
  const lost = gone.filter((release) => {
    const isEmpty = !release.writtenDate && !hasContent(release);
    const isRolledUp =
      isPrerelease(release.version ?? '') &&
      finals.has(coreKey(release.version)) &&
      !isBareDeletion(release, pairs, newcomers);
    if (trimmed.has(release) || remaining.has(releaseKey(release)) || isEmpty || isRolledUp) return false;
    const successor = free.findIndex((other) => isRenumbering(release, other));
    return successor === -1 || free.splice(successor, 1).length === 0;
  });
  return lost.length > 0 && isArchived(lost) ? [] : lost;
}

const coreKey = (version: string | null) => versionKey(versionNumbers(version ?? '').join('.'));

/** A prerelease that goes while a later one stays as it was is not rolled up into anything. */
function isBareDeletion(release: Release, pairs: ReleasePair[], newcomers: Release[]): boolean {
  const isKin = (other: Release | undefined) => other && coreKey(other.version) === coreKey(release.version);
  return (
    !newcomers.some(isKin) &&
    !pairs.some((pair) => isKin(pair.after) && (differs(pair) || !isPrerelease(pair.after?.version ?? '')))
  );
}

/** The same release under another number holds what it held, and more only if it is not a later one. */
function isRenumbering(old: Release, now: Release): boolean {
  const [had, has] = [contentOf(old), contentOf(now)];
  const kept = had.length - unmatched(had, has, String)[0].length;
  const isSameDay = old.date !== null && old.date === now.date;
  if (kept * 2 < had.length) return isSameDay && had.length === has.length;
  return (
    has.length <= had.length ||
    isSameDay ||
    isPrerelease(old.version ?? '') ||
    (now.unreleased && !old.writtenDate)
  );
}
