import { groupKey } from '../../changelog/group-kinds.js';
import type { MarkupChangelog, Release } from '../../changelog/model.js';
import { labelOf } from '../../changelog/releases.js';
import { lastAtOrBefore } from '../../collections.js';
import type { Block } from '../../syntax/blocks.js';
import { endOfTextBefore } from '../../syntax/edits.js';
import { type Span, spanHolding } from '../../syntax/source.js';
import { wordsOf } from '../../syntax/words.js';
import { sectionKey } from '../guard/parts.js';
import { contentEnd } from '../styled.js';

/** A run of whole lines that merges as one thing. A file is its pieces with their gaps, byte for byte. */
export interface Piece extends Span {
  kind: 'release' | 'group' | 'entry' | 'placeholder' | 'definition' | 'text';
  text: string;
  /** The white space above it. */
  gap: string;
  /** The key of the release or group that holds it; '' at the top level. */
  parent: string;
  /** What identifies a release, a group or a definition. */
  key?: string | undefined;
  words: string;
  /** The release that it heads or stands in. */
  release?: Release | undefined;
}

export interface Cut {
  changelog: MarkupChangelog;
  pieces: Piece[];
  /** The white space that ends the file. */
  ending: string;
}

/** The key of the pending section, whatever version it plans. */
export const OPEN = 'open';

type Start = Pick<Piece, 'kind' | 'parent' | 'key' | 'release' | 'start'>;

/** Cuts a changelog into pieces. `open` gets the key `OPEN`, and a release that `isWhole` stays one piece. */
export function cut(
  changelog: MarkupChangelog,
  open: Release | undefined,
  isWhole: (release: Release) => boolean,
): Cut {
  const { source, releases, swallowed, blocksIn } = changelog;
  const { text } = source;
  const keyOf = counted();
  const definitions = new Map(
    [...changelog.definitions, ...swallowed].map(({ start, id }) => [start, `[${id}]`]),
  );
  const blockStart = (block: Block, parent: string, release?: Release): Start => {
    const label = definitions.get(block.start);
    return {
      kind: label ? 'definition' : 'text',
      start: block.start,
      parent,
      release,
      key: label && keyOf(label),
    };
  };
  const starts: Start[] = [];
  let outside = 0;
  for (const release of releases) {
    const label = labelOf(changelog, release);
    for (const block of blocksIn({ start: outside, end: (label ?? release).start })) {
      starts.push(blockStart(block, ''));
    }
    const key = keyOf(release === open ? OPEN : sectionKey(release));
    starts.push({ kind: 'release', start: (label ?? release).start, parent: '', key, release });
    const isKeptWhole = isWhole(release) && !release.unreleased;
    if (!isKeptWhole) for (const start of bodyStarts(release, key, blockStart)) starts.push(start);
    outside =
      isKeptWhole &&
      changelog.format === 'markdown' &&
      !/(?:>|---)$/.test(text.slice(release.end - 3, release.end))
        ? release.end
        : contentEnd(release);
  }
  for (const block of blocksIn({ start: outside, end: text.length })) starts.push(blockStart(block, ''));
  // Definitions that touch the last entry are still the footer.
  for (const { start, id } of swallowed) {
    if (start >= outside) starts.push({ kind: 'definition', start, parent: '', key: keyOf(`[${id}]`) });
  }

  const ordered = starts
    .map((one) => ({ one, start: text.lastIndexOf('\n', one.start - 1) + 1 }))
    .sort((a, b) => a.start - b.start);
  let previous = 0;
  const pieces = ordered.map(({ one: { kind, parent, key, release }, start }, index): Piece => {
    const end = Math.max(start, endOfTextBefore(source, ordered[index + 1]?.start ?? text.length));
    const own = text.slice(start, end);
    const gap = own ? text.slice(previous, start) : '';
    if (own) previous = end;
    return { kind, parent, key, release, start, end, text: own, gap, words: key ? '' : wordsOf(own) };
  });
  return { changelog, pieces, ending: text.slice(previous) };
}

/** Makes keys unique by counting repeats. */
function counted(): (key: string) => string {
  const seen = new Map<string, number>();
  return (key) => {
    const repeats = seen.get(key) ?? 0;
    seen.set(key, repeats + 1);
    return repeats > 0 ? `${key} ${repeats}` : key;
  };
}

function bodyStarts(
  release: Release,
  key: string,
  blockStart: (block: Block, parent: string, release: Release) => Start,
): Start[] {
  const end = contentEnd(release);
  const keyOf = counted();
  const { groups, entries } = release;
  const headed = new Map(groups.map((group) => [group.heading?.start, group]));
  const placeholders = new Set(groups.flatMap((group) => group.placeholders.map(({ start }) => start)));
  let parent = key;
  return release.blocks.flatMap((block): Start | Start[] => {
    const { start } = block;
    const group = headed.get(start);
    if (start >= end) return [];
    if (group) {
      parent = `${key}\n${keyOf([group.parent?.name, group.name].map((name) => groupKey(name ?? '')).join('/'))}`;
      return { kind: 'group', start, parent: key, key: parent, release };
    }
    const entry = spanHolding(entries, start);
    // An entry with a heading takes its paragraphs and its list along.
    if (entry) {
      return entry.start === start && entry.form !== 'detail'
        ? { kind: 'entry', start, parent, release }
        : [];
    }
    if (placeholders.has(start)) return { kind: 'placeholder', start, parent, release };
    const rows = entries.slice(
      lastAtOrBefore(entries, start, (one) => one.start) + 1,
      lastAtOrBefore(entries, block.end - 1, (one) => one.start) + 1,
    );
    return [
      blockStart(block, parent, release),
      ...rows.map((row): Start => ({ kind: 'entry', start: row.start, parent, release })),
    ];
  });
}
