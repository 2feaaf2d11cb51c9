import { differs, type MisplacedEntry, pairReleases, type ReleasePair } from '../changelog/compare.js';
import { compareEntries, finderIn, withoutRewordings } from '../changelog/entries/compare.js';
import { placedEntries } from '../changelog/entries/pairing.js';
import type { Entry, History, Release } from '../changelog/model.js';
import { numberingOf } from '../changelog/numbering/index.js';
import { hasContent } from '../changelog/releases.js';
import { unmatched } from '../collections.js';
import { wordsOf } from '../syntax/words.js';

/** From best to worst. */
export const VERDICTS = ['exempt', 'released', 'added', 'updated', 'misplaced', 'missing'] as const;
export type Verdict = (typeof VERDICTS)[number];

export function passes(verdict: Verdict): boolean {
  return verdict !== 'misplaced' && verdict !== 'missing';
}

export type Judgement =
  | { verdict: 'released'; entries: Entry[]; release: Release }
  | { verdict: 'added' | 'updated'; entries: Entry[]; reverted?: boolean }
  | { verdict: 'misplaced'; entries: Entry[]; misplaced: MisplacedEntry[] }
  | {
      verdict: 'missing';
      entries: Entry[];
      copy: Entry | undefined;
      removed: boolean;
      historyEdited: boolean;
    };

/** Judges a change that needs an entry: the first row of the table in docs/gate.md that applies. */
export function judge(before: History, after: History, reverts: boolean): Judgement {
  const pairs = pairReleases(before.released, after.released);
  const { fresh, vanished, copies } = compareEntries(before.releases, after.releases);
  const release = newRelease(pairs);
  // Where opening a release closes the last one, that is no news beside the entry that it was opened for.
  if (release && !(numberingOf(release).rolls && fresh().length > 0)) {
    return { verdict: 'released', release, entries: release.entries };
  }
  if (fresh().length > 0) {
    return { verdict: fresh().length > vanished.length ? 'added' : 'updated', entries: fresh() };
  }
  if (reverts && vanished.length > 0) return { verdict: 'updated', entries: vanished, reverted: true };

  const changed = pairs.filter(differs);
  const wasThere = finderIn(before.releases);
  const misplaced = changed.flatMap((pair) => misplacedIn(pair, wasThere));
  if (misplaced.length > 0) {
    return { verdict: 'misplaced', misplaced, entries: misplaced.map(({ entry }) => entry) };
  }
  return {
    verdict: 'missing',
    entries: [],
    copy: copies()[0],
    removed: vanished.length > 0,
    historyEdited: changed.length > 0,
  };
}

function newRelease(pairs: ReleasePair[]): Release | undefined {
  const firstKept = pairs.findIndex(({ before, after }) => before && after);
  const latestDate = pairs.reduce(
    (latest, { before }) => (before?.date && before.date > latest ? before.date : latest),
    '',
  );
  // A release that only got another number still holds what it held.
  const renamed = new Set(pairs.flatMap(({ before, after }) => (before && !after ? contentOf(before) : [])));
  return pairs.find(({ before, after }, index) => {
    if (before || !after || !hasContent(after)) return false;
    // A backport is listed by its version, below releases that came out before it.
    const isNewest =
      firstKept === -1 || index < firstKept || (latestDate !== '' && (after.date ?? '') > latestDate);
    return isNewest && contentOf(after).some((words) => !renamed.has(words));
  })?.after;
}

function contentOf({ groups, source }: Release): string[] {
  return groups.flatMap(({ entries, prose }) => [
    ...entries.map(({ words }) => words),
    ...prose.map((span) => wordsOf(source.slice(span))),
  ]);
}

function misplacedIn({ before, after }: ReleasePair, wasThere: (entry: Entry) => boolean): MisplacedEntry[] {
  if (!before || !after || after.entries.length <= before.entries.length) return [];
  const [lost, gained] = unmatched(before.entries, after.entries, ({ words }) => words);
  const fresh = gained.filter((entry) => !wasThere(entry));
  const added = withoutRewordings(fresh, lost);
  const chosen = new Set(added.length > 0 ? added : fresh.slice(lost.length - gained.length));
  const oldGroups = new Set(before.groups.map(({ name }) => name));
  return placedEntries(after)
    .filter(({ entry }) => chosen.has(entry))
    .map(({ entry, group }) => ({ entry, group, release: after, isNewGroup: !oldGroups.has(group.name) }));
}
