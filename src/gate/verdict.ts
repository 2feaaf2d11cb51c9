import { compareEntries, type EntryChanges, type MisplacedEntry } from '../changelog/entries/compare.js';
import type { History, Release } from '../changelog/model.js';
import type { Fragment } from './fragments.js';
import { announcedVersions, dropsNewest, newRelease, opensCycle } from './release-life.js';

/** From best to worst. */
export const VERDICTS = ['exempt', 'released', 'added', 'updated', 'misplaced', 'missing'] as const;
export type Verdict = (typeof VERDICTS)[number];

export function passes(verdict: Verdict): boolean {
  return verdict !== 'misplaced' && verdict !== 'missing';
}

/** A verdict, with what it rests on. */
export type Judgement = { changes: EntryChanges } & (
  | { verdict: 'released'; release: Release }
  | { verdict: 'added'; fragments: Fragment[] }
  | { verdict: 'misplaced'; misplaced: MisplacedEntry[]; tag?: string }
  | { verdict: 'updated'; by: 'wording' | 'revert' | 'cycle'; fragments: Fragment[] }
  | { verdict: 'missing' }
);

/** What is known beside the changelog's two states. */
export interface Circumstances {
  reverts?: boolean;
  /** The new and edited fragments that serve this changelog. */
  fragments?: Fragment[];
  /** Whether the files that it covers change in these versions and nothing else. */
  changesOnlyVersions?: (versions: string[]) => boolean;
}

/** Judges a change that is not exempt, by the table in docs/gate.md: the first row that applies. */
export function judge(before: History, after: History, circumstances: Circumstances = {}): Judgement {
  const { reverts = false, fragments = [], changesOnlyVersions = () => false } = circumstances;
  const changes = compareEntries(before, after);
  const { fresh, vanished, misplaced } = changes;
  const release = newRelease(changes);

  if (release) return { verdict: 'released', release, changes };
  if (fresh.length > vanished.length || fragments.some(({ isNew }) => isNew)) {
    return { verdict: 'added', fragments, changes };
  }
  if (misplaced.length > 0) return { verdict: 'misplaced', misplaced, changes };
  if (fresh.length > 0 || fragments.length > 0) {
    return { verdict: 'updated', by: 'wording', fragments, changes };
  }
  if (reverts && (vanished.length > 0 || dropsNewest(before, changes))) {
    return { verdict: 'updated', by: 'revert', fragments, changes };
  }
  if (opensCycle(before, after, changes) && changesOnlyVersions(announcedVersions(before, after))) {
    return { verdict: 'updated', by: 'cycle', fragments, changes };
  }
  return { verdict: 'missing', changes };
}
