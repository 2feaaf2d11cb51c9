import { unique, unmatched } from '../../collections.js';
import { differs, pairReleases, type ReleasePair } from '../compare.js';
import type { Entry, Group, History, Release } from '../model.js';
import { proseOf } from '../releases.js';
import { placedEntries } from './pairing.js';
import { citedNumbers, isProse } from './parts.js';

const wordsOf = (entry: Entry) => entry.words;
const entriesOf = (releases: Release[]) => releases.flatMap((release) => release.entries);

/** A new entry under a release that is already out. */
export interface MisplacedEntry {
  entry: Entry;
  group: Group;
  release: Release;
  /** Whether the change brought the group's heading along. */
  isNewGroup: boolean;
}

export interface EntryChanges {
  pairs: ReleasePair[];
  /** New in the open releases. */
  fresh: Entry[];
  /** New there, but a copy of an entry that the changelog had. */
  copies: Entry[];
  /** Gone from the open releases, and not into a release. */
  vanished: Entry[];
  /** Gone from the open releases, into one. */
  promoted: Entry[];
  misplaced: MisplacedEntry[];
  /** What the releases that are out gained. */
  gained: Entry[];
}

/** What happened to the entries between two states of a changelog. Only the releases that differ are read. */
export function compareEntries(before: History, after: History): EntryChanges {
  const pairs = pairReleases(before.released, after.released);
  const edited = [...pairs, ...pairStale(before, after)].filter(differs).map((pair) => {
    const [lost, gained] = entriesApart([pair.before ?? []].flat(), [pair.after ?? []].flat());
    return { ...pair, lost, gained };
  });
  const gained = edited.flatMap((pair) => pair.gained);
  const [gone, came] = entriesApart(before.open, after.open);

  const grown = edited.filter(
    (pair) => pair.after && (pair.before ?? pair.after.unreleased) && pair.gained.length > pair.lost.length,
  );
  const known = new Set(
    [
      ...entriesOf(before.open),
      ...edited.flatMap(({ lost }) => lost),
      ...citingTheSame([...came, ...grown.flatMap((pair) => pair.gained)], before.released),
    ].map(wordsOf),
  );
  const isNew = (entry: Entry) => !known.has(entry.words);
  const [stillOpen, released] = [entriesOf(after.open), gained].map(
    (entries) => new Set(entries.map(wordsOf)),
  );
  const left = gone.filter(({ words }) => !stillOpen?.has(words));
  return {
    pairs,
    gained,
    fresh: [...new Map(came.filter(isNew).map((entry) => [entry.words, entry])).values()],
    copies: came.filter((entry) => !isNew(entry)),
    vanished: left.filter(({ words }) => !released?.has(words)),
    promoted: left.filter(({ words }) => released?.has(words)),
    misplaced: grown.flatMap((pair) => misplacedIn(pair, pair.lost, pair.gained, isNew)),
  };
}

/** The entries that only one side has. A paragraph or a row is the same one when a list beside it makes it prose. */
export function entriesApart(before: Release[], after: Release[]): [Entry[], Entry[]] {
  const notProseIn = (releases: Release[], entries: Entry[]) => {
    if (!entries.some(isProse)) return entries;
    const said = ` ${releases.flatMap(proseOf).join(' ')} `;
    return entries.filter((entry) => !isProse(entry) || !said.includes(` ${entry.words} `));
  };
  const [gone, came] = unmatched(entriesOf(before), entriesOf(after), wordsOf);
  return [notProseIn(after, gone), notProseIn(before, came)];
}

/** Forgotten Unreleased sections have no version to pair them by, so they go by their place from the bottom. */
function pairStale(before: History, after: History): ReleasePair[] {
  const staleIn = ({ releases, open }: History) => {
    const live = new Set(open);
    return releases.filter((release) => release.unreleased && !live.has(release)).reverse();
  };
  const [old, now] = [staleIn(before), staleIn(after)];
  return Array.from({ length: Math.max(old.length, now.length) }, (_, index) => ({
    before: old[index],
    after: now[index],
  }));
}

/** Released entries with a number that one of `entries` cites. Without its number, an entry may recur. */
function citingTheSame(entries: Entry[], released: Release[]): Entry[] {
  const numbers = new Set(entries.flatMap(({ text }) => citedNumbers(text)));
  const cites = (text: string) => citedNumbers(text).some((number) => numbers.has(number));
  // Only the releases that have one of the numbers are read. A pattern of very many would cost more than it saves.
  const clue = new RegExp(`[#!/-](?:${numbers.size > 100 ? '\\d+' : [...numbers].join('|')})(?!\\d)`);
  const mayCite = (release: Release) => clue.test(release.source.slice(release));
  return numbers.size === 0 ? [] : entriesOf(released.filter(mayCite)).filter(({ text }) => cites(text));
}

function misplacedIn(
  { before, after }: ReleasePair,
  lost: Entry[],
  gained: Entry[],
  isNew: (entry: Entry) => boolean,
): MisplacedEntry[] {
  if (!after) return [];
  const had = new Set(before?.entries.map(wordsOf));
  const fresh = gained.filter((entry) => isNew(entry) && !had.has(entry.words));
  const added = withoutRewordings(fresh, lost);
  const chosen = new Set(added.length > 0 ? added : fresh.slice(lost.length - gained.length));
  const oldGroups = new Set(before?.groups.map(({ name }) => name));
  return placedEntries(after)
    .filter(({ entry }) => chosen.has(entry))
    .map(({ entry, group }) => ({ entry, group, release: after, isNewGroup: !oldGroups.has(group.name) }));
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

/** The one of `others` that an entry is most like a rewording of, if more than half of their words are shared. */
export function closest<T extends { words: string }>(
  { words }: { words: string },
  others: T[],
): T | undefined {
  const own = new Set(words.split(' '));
  const scored = others.map((other) => {
    const theirs = unique(other.words.split(' '));
    return {
      other,
      share: theirs.filter((word) => own.has(word)).length / Math.max(own.size, theirs.length),
    };
  });
  return scored.filter(({ share }) => share > 0.5).sort((a, b) => b.share - a.share)[0]?.other;
}
