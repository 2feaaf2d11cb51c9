import type { Release } from '../changelog/model.js';
import { NUMBERINGS } from '../changelog/numbering/index.js';
import { familyOf, hasContent, releaseKey } from '../changelog/releases.js';
import { editedSlice, removeLines, replace } from '../syntax/edits.js';
import type { Block } from '../syntax/markdown/blocks.js';
import { spanHolding } from '../syntax/source.js';
import { newUnreleased, openBody, openHeading } from './open-release.js';
import { contentEnd, fillHeading, linkRelease, revise, type StyledChangelog, trailerOf } from './styled.js';

export interface NewRelease {
  version: string;
  date: string;
}

export function releaseHeading(styled: StyledChangelog, { version, date }: NewRelease): string {
  return fillHeading(styled, styled.style.releaseHeading, version, date);
}

export function findRelease({ changelog }: StyledChangelog, version: string): Release | undefined {
  const key = releaseKey({ version, unreleased: false });
  return changelog.released.find((release) => releaseKey(release) === key);
}

/** Turns the open release into `release`, opens the next one, and advances the footer. */
export function promote(styled: StyledChangelog, open: Release, release: NewRelease): StyledChangelog {
  const { style, changelog } = styled;
  const { source } = open;
  const numbering = NUMBERINGS[style.versioning];
  const afterPeriod = numbering.period(release.version)?.next ?? release.date;
  const nextDate = afterPeriod > release.date ? afterPeriod : release.date;
  if (numbering.rolls) return revise(styled, newUnreleased(styled, nextDate).edit);

  const trailer = trailerOf(open);
  const notices = trailer.some((block) => /^<!--[^]*\breleased\b/i.test(source.slice(block)))
    ? trailer.filter(({ type }) => type === 'html')
    : [];
  const end = notices.at(-1)?.end ?? contentEnd(open);
  const scaffolding = style.emptyGroup ? [] : scaffoldingOf(open);
  const empty = style.emptyGroup
    ? []
    : open.groups.filter((group) => group.heading && !familyOf(group, open).some(hasContent));
  const dropped = [...scaffolding, ...notices, ...empty.flatMap(({ heading }) => heading ?? [])].sort(
    (a, b) => a.start - b.start,
  );
  const notes = editedSlice(
    source,
    { start: open.heading.end, end },
    runsOf(open, dropped).map((run) => removeLines(source, run)),
  );
  const released =
    releaseHeading(styled, release) +
    (notes.trim() ? style.gaps.belowRelease + notes.replace(/^(?:[ \t]*\n)+/, '').trimEnd() : '');

  // Groups that stand ready, empty or with a comment in them, are the project's template for the next release.
  const firstGroup = open.groups.find(({ heading }) => heading)?.start ?? Infinity;
  const isTemplate = empty.length > 0 || scaffolding.some(({ start }) => start > firstGroup);
  const headings = new Set(
    isTemplate ? open.groups.filter(({ parent }) => !parent).map(({ heading }) => heading?.start) : [],
  );
  const kept = open.blocks.filter(
    (block) => scaffolding.includes(block) || notices.includes(block) || headings.has(block.start),
  );
  const template = kept.map(
    (block, index) =>
      gapAbove(open, block, kept[index - 1], style.gaps.belowRelease) +
      source.text.slice(source.lineAt(block.start).start, block.end),
  );

  const reopened =
    reopenedHeading(styled, open, release.version, nextDate) + (template.join('') || openBody(styled));

  const sections = style.keepUnreleased ? [reopened, released] : [released];
  if (changelog.oldestFirst) sections.reverse();
  const rule = trailer.some(({ type }) => type === 'break') ? '\n\n---' : '';
  const promoted = revise(
    styled,
    replace({ start: open.start, end }, sections.join(rule + style.gaps.aboveRelease)),
  );
  const linked = linkRelease(promoted, findRelease(promoted, release.version));
  return linkRelease(linked, linked.changelog.unreleased);
}

/** A heading with nothing in it to advance stays as it was written, inline link and all. */
function reopenedHeading(styled: StyledChangelog, open: Release, version: string, date: string): string {
  return styled.style.unreleasedHeading.includes('{')
    ? openHeading(styled, version, date)
    : open.source.slice(open.heading);
}

/** The comments and placeholders that guide contributors, and so stay in Unreleased. */
function scaffoldingOf(open: Release): Block[] {
  const { blocks, source, groups, entries } = open;
  const end = contentEnd(open);
  const placeholders = new Set(groups.flatMap((group) => group.placeholders.map(({ start }) => start)));
  const isComment = (block: Block) =>
    /^<!--(?!\s*(?:lint|prettier|markdownlint)\b)[^]*-->\s*$/.test(source.slice(block));
  const marks = blocks.filter((block) => isComment(block) && /placeholder/i.test(source.slice(block)));
  const isMarked = ({ type, start }: Block) =>
    type === 'paragraph' && start > (marks[0]?.start ?? Infinity) && start < (marks.at(-1)?.start ?? 0);
  return blocks.filter(
    (block) =>
      block.start < end &&
      !spanHolding(entries, block.start) &&
      (isComment(block) || isMarked(block) || placeholders.has(block.start)),
  );
}

/** Joins neighbours, so that each run is removed with one gap. */
function runsOf({ source }: Release, spans: { start: number; end: number }[]) {
  const runs: typeof spans = [];
  for (const { start, end } of spans) {
    const last = runs.at(-1);
    if (last && !source.text.slice(last.end, start).trim()) last.end = end;
    else runs.push({ start, end });
  }
  return runs;
}

function gapAbove({ source }: Release, block: Block, previous: Block | undefined, first: string): string {
  if (!previous) return first;
  const written = source.text.slice(previous.end, source.lineAt(block.start).start);
  return written.trim()
    ? previous.type === 'heading'
      ? (/^\n+/.exec(written)?.[0] ?? '\n\n')
      : '\n\n'
    : written;
}
