import type { Note } from '../author/note.js';
import type { History } from '../changelog/model.js';
import { unique } from '../collections.js';
import { citedNumbers, sentenceOf } from '../entries/parts.js';
import { wordsOf } from '../text/words.js';
import { classify } from './classify.js';
import { type Landing, withoutReverts } from './landings.js';

export interface Drafted {
  notes: (Note & { commit: string })[];
  /** How many changes were left out, by reason. */
  leftOut: Record<string, number>;
}

/** Drafts what landed and is not yet in the changelog. `isReleased` tells a cherry-pick of a released commit. */
export function draftNotes(
  landings: Landing[],
  history: History,
  isReleased: (landing: Landing) => boolean,
): Drafted {
  const drafted: Drafted = { notes: [], leftOut: {} };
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

  const standing = withoutReverts(landings);
  if (standing.length < landings.length) leaveOut('reverted', landings.length - standing.length);
  for (const landing of standing) {
    const { notes, leftOut } = classify(landing);
    const keys = [...(landing.pr === undefined ? [] : [landing.pr]), ...notes.map(({ text }) => gist(text))];
    const isKnown =
      (landing.pr !== undefined && cited.has(landing.pr)) || notes.every(({ text }) => said.has(gist(text)));
    const isRepeat = seen.has(keys[0] ?? '');
    const reason =
      leftOut ??
      (isKnown
        ? 'already in the changelog'
        : isRepeat
          ? 'repeated'
          : isReleased(landing)
            ? 'cherry-picked'
            : undefined);
    if (reason) leaveOut(reason);
    else {
      for (const key of keys) seen.add(key);
      drafted.notes.push(...notes.map((note) => ({ ...note, commit: landing.commits[0]?.id ?? '' })));
    }
  }
  return drafted;
}
