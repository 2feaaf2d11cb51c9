import { compareReleases, releaseName } from '../src/changelog/releases.js';
import { defineRule } from '../src/lint/rule.js';
import { spanAt } from '../src/syntax/source.js';
import { count } from '../src/syntax/words.js';

export default defineRule({
  id: 'history-lost',
  meta: {
    description: 'In the gate: a change deletes or swallows a release, or deletes the changelog.',
    help: 'Restore it from the base. If the loss is meant, give the pull request a label that exempts it.',
    guardsGate: true,
  },
  check({ changelog: { released }, judged, report }) {
    const [first] = judged?.lost ?? [];
    if (!judged || !first) return;
    if (judged.isDeleted) {
      report({
        at: spanAt(0),
        message: `This change deletes the changelog, which has ${count(judged.lost.length, 'section')}`,
      });
      return;
    }
    const more = judged.lost.length > 1 ? ` and ${judged.lost.length - 1} more` : '';
    const below = released.find((release) => compareReleases(release, first) < 0) ?? released.at(-1);
    report({
      at: below?.heading ?? spanAt(0),
      message: `This change removes the release ${releaseName(first)}${more}${below && compareReleases(below, first) < 0 ? `, which stood above ${releaseName(below)}` : ''}`,
    });
  },
});
