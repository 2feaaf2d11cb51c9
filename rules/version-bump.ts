import { bumpBetween, BUMPS, neededBump } from '../src/changelog/numbering/bump.js';
import { releaseName } from '../src/changelog/releases.js';
import { fitsScheme, isPrerelease, schemeOf } from '../src/changelog/versions.js';
import { naturalPredecessor } from '../src/links/predecessors.js';
import { defineRule } from '../src/lint/rule.js';

export default defineRule({
  id: 'version-bump',
  meta: {
    description: "A release's version rises by less than its entries call for under SemVer.",
    help: 'Raise the version, or move the entry to the group where it belongs.',
  },
  check({ changelog: { released }, recent, report }) {
    const judged = new Set(recent);
    released.forEach((release, index) => {
      const version = release.version ?? '';
      if (!judged.has(release) || schemeOf(version) !== 'semver' || isPrerelease(version)) return;
      const previous = naturalPredecessor(released, index, true)?.version;
      if (!previous || !fitsScheme(previous, 'semver')) return;
      const made = bumpBetween(previous, version);
      const { bump, reason } = neededBump(release, previous);
      if (BUMPS.indexOf(made) >= BUMPS.indexOf(bump)) return;
      report({
        at: release.versionSpan ?? release.heading,
        message: `Unexpected ${made} release ${releaseName(release)} after ${previous}, expected a ${bump} one: ${reason}`,
      });
    });
  },
});
