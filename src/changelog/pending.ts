import type { History, Release } from './model.js';

/** What is known of a changelog's releases beside its text. Each is asked only if the answer hangs on it. */
export interface Evidence {
  /** Makes the test for a release's tag. */
  tagged: () => (release: Release) => unknown;
  /** The day against which a date lies ahead. */
  day: () => string;
  /** Whether that is the day of a commit, after which a release of the same day may still be to come. */
  isOfCommit?: boolean;
}

/** A tagged release further down than this shows only that the project once made tags. */
const TAGGED_WITHIN = 3;

/**
 * The newest version, if the tags or the calendar overrule its heading. One with no tag is pending while its date lies
 * ahead, or while it has no date and those below it have tags. One with a tag is out, though its date is unfinished.
 */
export function overruled(
  { open, released }: History,
  { tagged, day, isOfCommit }: Evidence,
): Release | undefined {
  const unfinished = open.find(({ doubt }) => doubt?.kind === 'unfinished date');
  if (unfinished) return tagged()(unfinished) ? unfinished : undefined;
  const [newest, ...older] = released;
  if (!newest) return undefined;
  if (newest.date && newest.date > day()) return tagged()(newest) ? undefined : newest;
  const isDue = isOfCommit && open.length === 0 && newest.date === day();
  if ((newest.writtenDate && !isDue) || older.length === 0) return undefined;
  const hasTag = tagged();
  return !hasTag(newest) && older.slice(0, TAGGED_WITHIN).some(hasTag) ? newest : undefined;
}

/** A history with one of its releases moved from those that are out to the open ones, or back. */
export function withOverruled(history: History, release: Release): History {
  const without = (list: Release[]) => list.filter((other) => other !== release);
  const { releases, open, released } = history;
  return open.includes(release)
    ? { releases, open: without(open), released: [release, ...released] }
    : { releases, open: [...open, release], released: without(released) };
}
