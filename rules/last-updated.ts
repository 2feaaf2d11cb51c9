import { findMarker, stampMarker } from '../src/author/last-updated.js';
import { isIsoDate } from '../src/changelog/dates.js';
import type { Release } from '../src/changelog/model.js';
import { numberingOf } from '../src/changelog/numbering/index.js';
import { releaseName } from '../src/changelog/releases.js';
import { defineRule } from '../src/lint/rule.js';

export default defineRule({
  id: 'last-updated',
  meta: {
    description: 'The `<!-- last-updated: … -->` marker is missing, or older than the newest release.',
    help: 'Set it to the day of the last change.',
    fixable: true,
    format: 'markdown',
  },
  check({ changelog, report }) {
    const dayOf = (release: Release) => {
      const { rolls, period } = numberingOf(release);
      return rolls ? period(releaseName(release))?.first : release.date;
    };
    const newest = changelog.releases.find(dayOf);
    const least = newest && dayOf(newest);
    if (!least) return;
    const marker = findMarker(changelog);
    const written = marker && changelog.source.slice(marker);
    if (written && isIsoDate(written) && written >= least) return;
    report({
      at: marker ?? newest.heading,
      message: `Unexpected ${marker ? `last-updated ${written ?? ''}` : 'changelog without a last-updated marker'}, expected ${least} or later`,
      fix: stampMarker(changelog, least),
    });
  },
});
