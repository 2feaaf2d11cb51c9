import { BREAKING_MARK } from '../changelog/entries/parts.js';
import type { Changelog, MarkupChangelog } from '../changelog/model.js';
import { saysNothing } from '../changelog/placeholders.js';
import { groupBy, unique } from '../collections.js';
import { ChangelogLintError } from '../errors.js';
import { startFooter } from '../links/write.js';
import { insertEntries } from './add-entry.js';
import { findGroupName } from './groups.js';
import { ANY_OPEN, declare, type Declared } from './guard/losses.js';
import { sectionKey } from './guard/parts.js';
import { openReleaseOf, withOpenRelease } from './open-release.js';
import { revise, type StyledChangelog } from './styled.js';

/** Adds what our own fragments hold to the open release: entries by their groups, and all else along with them. */
export function gather(start: StyledChangelog, pieces: MarkupChangelog[], date: string): StyledChangelog {
  let styled = withOpenRelease(start, date);
  const all = pieces.flatMap(contentsOf);
  const names = new Map(
    unique(all.map(({ group }) => group)).map((name) => [
      name,
      name && (findGroupName(styled.changelog, styled.style, name) ?? name),
    ]),
  );
  const unwrapped = () => ({ ...styled, style: { ...styled.style, wrap: 0 } });
  for (const [name, same] of groupBy(all, ({ group }) => names.get(group) ?? null)) {
    const items = same.filter(({ isItem }) => isItem).map(({ text }) => text);
    for (const texts of groupBy(items, (text) => BREAKING_MARK.test(text)).values()) {
      styled = insertEntries(unwrapped(), openReleaseOf(styled), name, texts);
    }
    const blocks = same
      .filter(({ isItem }) => !isItem)
      .map(({ text }) => text)
      .join('\n\n');
    if (blocks) styled = insertEntries(styled, openReleaseOf(styled), name, [], blocks);
  }
  const definitions = newDefinitions(start.changelog, pieces);
  if (definitions.length > 0) styled = revise(styled, startFooter(styled.changelog, definitions.join('\n')));
  return { ...styled, style: start.style };
}

/** A fragment's items, and its other blocks, each with the name of its group. */
function contentsOf({ releases: [piece], source, blocks }: MarkupChangelog) {
  const groups = piece?.groups ?? [];
  const entries = piece?.entries.filter(({ form }) => form === 'item') ?? [];
  return blocks.flatMap((block) => {
    if (block.type === 'definition' || groups.some(({ heading }) => heading?.start === block.start)) {
      return [];
    }
    const entry = entries.find(({ start }) => start === block.start);
    const group = groups.findLast(({ start }) => start <= block.start) ?? groups[0];
    const text = entry?.text ?? source.slice(block);
    return saysNothing(text) ? [] : { group: group?.name ?? null, isItem: entry !== undefined, text };
  });
}

/** The fragments' definitions that the changelog lacks. One label cannot lead to two places. */
function newDefinitions(changelog: MarkupChangelog, pieces: MarkupChangelog[]): string[] {
  const urls = new Map<string, string>();
  return pieces.flatMap(({ definitions, swallowed, blocks, source, format }) => {
    if (format !== 'markdown') {
      return blocks.filter(({ type }) => type === 'definition').map((block) => source.slice(block));
    }
    return [...definitions.filter(({ nested }) => !nested), ...swallowed].flatMap((definition) => {
      const known = changelog.definitionOf(definition.id)?.url ?? urls.get(definition.id);
      if (known !== undefined && known !== definition.url) {
        throw new ChangelogLintError(
          `${source.where(definition.start)} defines [${definition.label}], which already leads to ${known}. Nothing was written. Give it another label.`,
        );
      }
      urls.set(definition.id, definition.url);
      return known === undefined ? source.slice(definition) : [];
    });
  });
}

/** A fragment's headings give way to the changelog's, and all else of it goes into the release. */
export function declaredByGathering(piece: Changelog, version: string): Declared {
  const released = sectionKey({ version, unreleased: false });
  return declare(piece, {
    changes: ({ kind }) => kind === 'heading' || kind === 'definition',
    moves: ({ kind }) => (kind === 'comment' ? [released, ANY_OPEN] : [released]),
  });
}
