import { BREAKING_MARK, hasParagraphs, isBreaking, isProse } from '../changelog/entries/parts.js';
import { kindOf } from '../changelog/group-kinds.js';
import type { Entry, Group, Release } from '../changelog/model.js';
import { isPrompt, saysNothing } from '../changelog/placeholders.js';
import { isHeadless } from '../changelog/read/headless.js';
import { familyOf } from '../changelog/releases.js';
import { latestReleases } from '../changelog/style/infer.js';
import { linksReferences, listedGroup, sectionOf } from '../changelog/style/style.js';
import { mostCommon } from '../collections.js';
import { footerOf } from '../links/footer.js';
import { type Edit, endOfTextBefore, insert, removeLines, replace } from '../syntax/edits.js';
import { fill } from '../syntax/template.js';
import { withFittedUnderlines } from '../syntax/underlines.js';
import { goesAbove, type GroupChoice } from './groups.js';
import { asItem, asRow, wordEntry } from './new-entry.js';
import { contentEnd, revise, type StyledChangelog } from './styled.js';

/** The text of a new entry, in the changelog's style. */
export function entryText(styled: StyledChangelog, { newEntry, name }: GroupChoice): string {
  const { style } = styled;
  const { defaultScope = style.defaultScope } = sectionOf(style, name) ?? {};
  return wordEntry(
    newEntry,
    { ...style, defaultScope },
    kindOf(newEntry.group),
    linksReferences(style)
      ? footerOf(styled.changelog, styled.project).pullRequestUrl(newEntry.pr)
      : undefined,
    listedGroup(style, name)?.text,
  );
}

export function groupHeading({ changelog, style }: StyledChangelog, name: string): string {
  const listed = listedGroup(style, name)?.heading;
  const written = latestReleases(changelog, 10).flatMap(({ groups }) =>
    groups.flatMap((group) =>
      group.name === name && group.heading && !group.parent
        ? changelog.source.slice(group.heading).trimEnd()
        : [],
    ),
  );
  const usual = withFittedUnderlines(
    fill(listed ?? style.groupHeading, { name }),
    changelog.markup.needsFullUnderline ? 'short' : 'none',
  );
  const sameLevel = written.filter((heading) => /^#*/.exec(heading)?.[0] === /^#*/.exec(usual)?.[0]);
  return mostCommon(sameLevel) ?? usual;
}

/** Adds entries to a release, in the named group, which is created if need be. A `block` goes in as it is, not as an item. */
export function insertEntries(
  styled: StyledChangelog,
  release: Release,
  name: string | null,
  texts: string[],
  block?: string,
): StyledChangelog {
  const group =
    release.groups.find((other) => other.name === name && !other.parent) ??
    release.groups.find((other) => other.name === name);
  const item = (
    prefix = listedGroup(styled.style, name)?.numbered ? '1. ' : styled.style.itemPrefix,
    gap = styled.style.gaps.betweenItems,
  ) =>
    texts
      .map((text, index) =>
        asItem(
          text,
          prefix.replace(/\d+/, (number) => String(Number(number) + index)),
          styled.style.wrap,
        ),
      )
      .join(gap);
  // In a file of lists, a paragraph or a table is an exception, and the new entry is an item.
  const usesLists = latestReleases(styled.changelog, 3).some(({ entries }) =>
    entries.some(({ form }) => form === 'item'),
  );
  const last = usesLists ? undefined : group?.entries.at(-1);
  const edit = !group
    ? withNewGroup(styled, release, name, block ?? item())
    : block
      ? insert(group.end, `\n\n${block}`)
      : last?.form === 'row'
        ? insert(last.end, texts.map((text) => `\n${asRow(text, release.source.slice(last))}`).join(''))
        : last?.form === 'paragraph'
          ? insert(last.end, `\n\n${texts.join('\n\n')}`)
          : intoGroup(styled, release, group, item, BREAKING_MARK.test(texts[0] ?? ''));
  // "Nothing yet" above the groups is no longer true.
  const [top] = release.groups;
  const stale =
    top?.name === null && top !== group && top.entries.length === 0
      ? top.placeholders.filter((span) => saysNothing(release.source.slice(span)))
      : [];
  return revise(styled, edit, ...stale.map((span) => removeLines(release.source, span)));
}

function intoGroup(
  styled: StyledChangelog,
  release: Release,
  group: Group,
  item: (prefix?: string, gap?: string) => string,
  breaking: boolean,
): Edit {
  const { source } = release;
  const { gaps } = styled.style;
  const items = group.entries.filter(({ form }) => form === 'item');
  const [first, second] = items;
  const last = items.at(-1);
  if (first && last) {
    const prefix = source.text
      .slice(source.lineAt(last.start).start, last.contentStart)
      .replace(/^ *\d+/, (number) => String(Number(number) + 1));
    const usual =
      second && !hasParagraphs(source.slice(first))
        ? /^\n\s*\n/.test(source.text.slice(first.end, second.start))
          ? '\n\n'
          : '\n'
        : gaps.betweenItems;
    const gap =
      hasParagraphs(source.slice(last)) && gaps.belowLongItem.length > usual.length
        ? gaps.belowLongItem
        : usual;
    const below = breaking ? items.find((entry) => !isBreaking(entry, group)) : undefined;
    return below
      ? insert(source.lineAt(below.start).start, item(prefix, gap) + gap)
      : insert(last.end, gap + item(prefix, gap));
  }
  // A sentence that asks for entries stays above them.
  const placeholder = group.placeholders.find(
    (span) => /^[-*+]/.test(source.slice(span)) || saysNothing(source.slice(span)),
  );
  if (placeholder) {
    const line = { start: source.lineAt(placeholder.start).start, end: placeholder.end };
    // An invitation stands for good in a file whose other groups keep theirs below real entries.
    const stays =
      !saysNothing(source.slice(placeholder)) ||
      (isPrompt(source.slice(placeholder)) &&
        release.groups.some(({ entries, placeholders }) => entries.length > 0 && placeholders.length > 0));
    return stays ? insert(line.start, `${item()}\n`) : replace(line, item());
  }
  // Above any entry with a heading, which a bullet below it would be read as part of.
  const next = group.entries.find((entry) => !isProse(entry))?.start ?? boundaryAfter(release, group);
  const at = next === undefined ? contentEnd(release) : endOfTextBefore(source, next);
  return insert(
    at,
    (at === group.heading?.end ? gaps.belowGroup : '\n\n') + item() + blankBelow(release, at),
  );
}

/** Where the next group, or the markup around it, starts. */
function boundaryAfter(release: Release, group: Group): number | undefined {
  const next = release.groups[release.groups.indexOf(group) + 1];
  const tag = release.blocks.find(
    (block) => block.start >= group.end && /^<\/?details/i.test(release.source.slice(block)),
  );
  const starts = [next?.start, tag?.start].filter((start) => start !== undefined);
  return starts.length > 0 ? Math.min(...starts) : undefined;
}

/** Text right below an item would be read as more of it. */
function blankBelow({ source }: Release, at: number): string {
  return /^\n[^\n#]/.test(source.text.slice(at, at + 2)) ? '\n' : '';
}

function withNewGroup(styled: StyledChangelog, release: Release, name: string | null, item: string): Edit {
  const { changelog, style } = styled;
  const { gaps } = style;
  const { source } = release;
  const isOpener = (group: Group) =>
    style.sections.some(({ open }) => open === source.slice(group.heading ?? group));
  const peers = release.groups.filter(
    (group) => group.name !== null && !isOpener(group) && (!group.parent || isOpener(group.parent)),
  );
  const next = peers.find((group) => name === null || goesAbove(changelog, style, name, group));
  const previous = next ? peers[peers.indexOf(next) - 1] : peers.at(-1);
  const section = sectionOf(style, name);
  let text = name === null ? item : groupHeading(styled, name) + gaps.belowGroup + item;

  let at = contentEnd(release);
  if (section && previous && sectionOf(style, previous.name) === section) {
    at = familyOf(previous, release).at(-1)?.end ?? at;
  } else if (next) {
    const around = sectionOf(style, next.name);
    const opening = around === section ? undefined : around?.open.split('\n', 1)[0]?.replace(/>$/, '');
    const opener = release.blocks.findLast(
      (block) => opening && block.start < next.start && source.slice(block).startsWith(opening),
    );
    at = endOfTextBefore(source, (opener ?? next).start);
  }
  if (section && !peers.some((group) => sectionOf(style, group.name) === section)) {
    text = [section.open, text, section.close].filter(Boolean).join('\n\n');
  }
  const isFirst =
    at === release.heading.end ||
    release.groups.every(
      (group) => group.start > at || (group.name === null && group.entries.length + group.prose.length === 0),
    );
  const afterMarkup = source.text[at - 1] === '>';
  const gap =
    at === 0 || (isFirst && isHeadless(release))
      ? ''
      : afterMarkup
        ? '\n\n'
        : isFirst
          ? gaps.belowRelease
          : gaps.aboveGroup;
  return insert(at, gap + text + blankBelow(release, at));
}

/** Puts an entry from elsewhere in the file into a release, in the words and lines that it had. */
export function insertWritten(
  styled: StyledChangelog,
  release: Release,
  name: string | null,
  { entry, release: { source } }: { entry: Entry; release: Release },
): StyledChangelog {
  const block = entry.form === 'heading' ? source.slice(entry) : undefined;
  return {
    ...insertEntries({ ...styled, style: { ...styled.style, wrap: 0 } }, release, name, [entry.text], block),
    style: styled.style,
  };
}
