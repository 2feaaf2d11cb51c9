import { citedNumbers, sentenceOf } from '../../changelog/entries/parts.js';
import type { History } from '../../changelog/model.js';
import { unique } from '../../collections.js';
import { wordsOf } from '../../syntax/words.js';
import type { NewEntry } from '../new-entry.js';
import { classify } from './classify.js';
import { type MergedChange, withoutReverts } from './merged.js';

export interface Drafted {
  entries: (NewEntry & { commit: string })[];
  /** How many changes were left out, by reason. */
  leftOut: Record<string, number>;
}

/** Drafts what landed and is not yet in the changelog. `isReleased` tells a cherry-pick of a released commit. */
export function draftEntries(
  changes: MergedChange[],
  history: History,
  isReleased: (change: MergedChange) => boolean,
): Drafted {
  const drafted: Drafted = { entries: [], leftOut: {} };
  const leaveOut = (reason: string, amount = 1) =>
    (drafted.leftOut[reason] = (drafted.leftOut[reason] ?? 0) + amount);
  const gist = (text: string) => wordsOf(sentenceOf(text));
  const cited = new Set(
    unique(history.releases.map(({ source }) => source)).flatMap(({ text }) => citedNumbers(text)),
  );
  const said = new Set(
    history.releases
      .filter(({ unreleased }) => unreleased)
      .flatMap(({ entries }) => entries.map(({ text }) => gist(text))),
  );
  const seen = new Set<number | string>();

  const standing = withoutReverts(changes);
  if (standing.length < changes.length) leaveOut('reverted', changes.length - standing.length);
  for (const change of standing) {
    const { entries, leftOut } = classify(change);
    const keys = [...(change.pr === undefined ? [] : [change.pr]), ...entries.map(({ text }) => gist(text))];
    const isKnown =
      (change.pr !== undefined && cited.has(change.pr)) || entries.every(({ text }) => said.has(gist(text)));
    const isRepeat = seen.has(keys[0] ?? '');
    const reason =
      leftOut ??
      (isKnown
        ? 'already in the changelog'
        : isRepeat
          ? 'repeated'
          : isReleased(change)
            ? 'cherry-picked'
            : undefined);
    if (reason) leaveOut(reason);
    else {
      for (const key of keys) seen.add(key);
      drafted.entries.push(...entries.map((entry) => ({ ...entry, commit: change.commits[0]?.id ?? '' })));
    }
  }
  return drafted;
}
