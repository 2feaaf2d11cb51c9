import inc from 'semver/functions/inc.js';
import valid from 'semver/functions/valid.js';

/** The library also accepts a leading `v`, which SemVer does not. */
export function isSemver(version: string): boolean {
  return /^\d\S*$/.test(version) && valid(version) !== null;
}

/** Undefined for a version that is not SemVer. */
export function nextSemver(version: string, bump: 'major' | 'minor' | 'patch'): string | undefined {
  return inc(version, bump) ?? undefined;
}
