import { unmatched } from '../../collections.js';
import { wordsOf } from '../../syntax/words.js';
import { groupKey, kindOf } from '../group-kinds.js';
import type { Entry, Group, Release } from '../model.js';
import { releaseKey } from '../releases.js';
import { sentenceOf } from './parts.js';

export interface Placed {
  entry: Entry;
  group: Group;
}

/** The JSON key for entries that stand under no group in Markdown. */
export const UNGROUPED = 'other';

/** Equal for a Markdown group and its JSON key, such as "Bug fixes" and `fixed`. */
export function pairKey(name: string | null): string {
  return kindOf(name ?? UNGROUPED) ?? groupKey(name ?? '').replaceAll(' ', '');
}

export function placedEntries(release: Release | undefined): Placed[] {
  return release?.groups.flatMap((group) => group.entries.map((entry) => ({ entry, group }))) ?? [];
}

/** The entries that only one side has. Markdown may add a scope, references and detail to a title. */
export function unpairedEntries(
  markdown: Release | undefined,
  json: Release | undefined,
): [Placed[], Placed[]] {
  const [written, data] = [placedEntries(markdown), placedEntries(json)];
  // Highlights are a list of their own in JSON.
  const hasHighlights = data.some(({ group }) => group.kind === 'highlights');
  const comparable = written.filter(({ group }) => hasHighlights || group.kind !== 'highlights');
  const [left, right] = unmatched(
    comparable,
    data,
    ({ entry, group }) => `${pairKey(group.name)}:${entry.words}`,
  );
  return unmatched(
    left,
    right,
    ({ entry, group }) => `${pairKey(group.name)}:${wordsOf(titleOf(entry.text))}`,
  );
}

/** An entry's first paragraph on one line, without its scope and references. */
export function titleOf(text: string): string {
  const [first = ''] = text.split(/\n(?:\n| *[-*+] )/, 1);
  return sentenceOf(first.replace(/\n */g, ' ')) || first;
}

/** The same release in the other file. */
export const twinOf = (release: Release, others: Release[]) =>
  others.find((other) => releaseKey(other) === releaseKey(release));

/** Pairs what one side alone has with what the other alone has in the same group: an edited title, which keeps its place. */
export function retitled(wanted: Placed[], stale: Placed[]): Map<Placed, Placed> {
  const pairs = new Map<Placed, Placed>();
  const free = new Set(stale);
  for (const placed of wanted) {
    const old = [...free].find(({ group }) => pairKey(group.name) === pairKey(placed.group.name));
    if (old && free.delete(old)) pairs.set(placed, old);
  }
  return pairs;
}
