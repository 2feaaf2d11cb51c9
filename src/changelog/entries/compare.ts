import { once, unique, unmatched } from '../../collections.js';
import type { Entry, Release } from '../model.js';

const wordsOf = (entry: Entry) => entry.words;
const openEntries = (releases: Release[]) =>
  releases.filter((release) => release.unreleased).flatMap((release) => release.entries);

/** Tests whether any release has an entry with these words. */
export function finderIn(releases: Release[]): (entry: Entry) => boolean {
  const all = once(() => new Set(releases.flatMap((release) => release.entries.map(wordsOf))));
  return ({ words }) => all().has(words);
}

/** What happened to the unreleased entries between two states of a changelog. */
export function compareEntries(before: Release[], after: Release[]) {
  const [gone, came] = unmatched(openEntries(before), openEntries(after), wordsOf);
  const [wasThere, isThere] = [finderIn(before), finderIn(after)];
  const fresh = once(() => [
    ...new Map(came.filter((entry) => !wasThere(entry)).map((entry) => [entry.words, entry])).values(),
  ]);
  const vanished = gone.filter((entry) => !isThere(entry));
  return {
    vanished,
    /** With words that the changelog did not have anywhere. */
    fresh,
    /** New to Unreleased, but the same as an entry that the changelog had. */
    copies: () => came.filter(wasThere),
    /** Vanished, and not just reworded, whether in Unreleased or in the release that was made of it. */
    dropped: () => {
      const newest = after.find((release) => !release.unreleased)?.entries ?? [];
      return vanished.length === 0
        ? []
        : withoutRewordings(vanished, [...fresh(), ...newest.filter((entry) => !wasThere(entry))]);
    },
  };
}

/** The entries that do not share most of their words with one of `others`. */
export function withoutRewordings(entries: Entry[], others: Entry[]): Entry[] {
  // Comparing every pair is quadratic, so in bulk only the surplus counts.
  if (entries.length * others.length > 50_000) return entries.slice(others.length);
  const vocabularies = others.map((other) => new Set(other.words.split(' ')));
  return entries.filter((entry) => {
    const words = unique(entry.words.split(' '));
    return !vocabularies.some(
      (other) => words.filter((word) => other.has(word)).length * 2 > Math.min(words.length, other.size),
    );
  });
}
