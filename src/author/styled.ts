import type { MarkupChangelog, Release } from '../changelog/model.js';
import { readMarkup } from '../changelog/read/markup.js';
import type { ReadOptions } from '../changelog/read/options.js';
import { isMarkupOnly } from '../changelog/read/release-body.js';
import { renderHeading } from '../changelog/style/headings.js';
import type { WritingStyle } from '../changelog/style/infer.js';
import { footerOf } from '../links/footer.js';
import { writeUrl } from '../links/forges.js';
import type { Project } from '../links/project.js';
import { readTag } from '../links/tags.js';
import { addLink } from '../links/write.js';
import type { Block } from '../syntax/blocks.js';
import { readData, stringAt } from '../syntax/data.js';
import { applyEdits, type Edit, replace } from '../syntax/edits.js';
import { Source } from '../syntax/source.js';
import { withFittedUnderlines } from '../syntax/underlines.js';

/** A changelog that is being written. Each step returns a new one. */
export interface StyledChangelog {
  changelog: MarkupChangelog;
  project: Project;
  style: WritingStyle;
  readOptions?: ReadOptions;
}

export function revise(styled: StyledChangelog, ...edits: Edit[]): StyledChangelog {
  const { path, text } = styled.changelog.source;
  return {
    ...styled,
    changelog: readMarkup(new Source(path, applyEdits(text, edits)), {
      ...styled.readOptions,
      markup: styled.changelog.markup,
    }),
  };
}

/** The name that headings give the project. */
function projectName({ changelog, project }: StyledChangelog): string {
  const written = changelog.releases.find((release) => release.project)?.project;
  return (
    written ??
    stringAt(readData('.toml', project.read('pyproject.toml') ?? ''), 'project', 'name') ??
    project.manifest()?.name ??
    project.repository()?.url.split('/').at(-1) ??
    project.folderName
  );
}

/** The project's name is looked up only for a template that has it, since that may ask git. */
export function fillHeading(
  styled: StyledChangelog,
  template: string,
  version: string,
  date: string,
): string {
  const name = template.includes('{name}') ? projectName(styled) : '';
  const { style, changelog } = styled;
  const follows = style.pinned.includes('releaseHeading')
    ? 'all'
    : changelog.markup.needsFullUnderline
      ? 'short'
      : 'none';
  return withFittedUnderlines(renderHeading(template, style, { version, date, name }), follows);
}

export function isMarkup(release: Release, block: Block): boolean {
  return (
    block.type === 'comment' ||
    block.type === 'anchor' ||
    ((block.type === 'html' || block.type === 'paragraph') && isMarkupOnly(release.source.slice(block)))
  );
}

/** The blocks that end a release and are about what follows it: rules, anchors, and comments such as "Released section". */
export function trailerOf(release: Release): Block[] {
  const { blocks, source } = release;
  const run = blocks.slice(
    blocks.findLastIndex(
      (block) => block.type !== 'break' && block.type !== 'definition' && !isMarkup(release, block),
    ) + 1,
  );
  const first = run.findIndex(
    (block) =>
      block.type === 'break' ||
      block.type === 'anchor' ||
      /^<a {2}|^<!--(?![^]*\bbelow\b)[^]*\b(?:released|next-\w+|links?|vim:)/i.test(source.slice(block)),
  );
  return first === -1 ? [] : run.slice(first);
}

/** Where a release's own content ends. */
export function contentEnd(release: Release): number {
  const own = release.blocks
    .slice(0, release.blocks.length - trailerOf(release).length)
    .findLast(({ type }) => type !== 'definition');
  return Math.min(own?.end ?? release.heading.end, release.end);
}

/** Gives a bracketed heading the link that it should have, in a file that has links or a style that starts them. */
export function linkRelease(
  styled: StyledChangelog,
  release: Release | undefined,
  { isPromoted = false, startsFooter = false } = {},
): StyledChangelog {
  const { changelog, project, style } = styled;
  const footer = footerOf(changelog, project);
  if (!release?.link) return styled;
  const existing = footer.linkOf(release);
  if (existing) {
    const { target } = existing;
    const predecessor = footer.predecessorOf(release);
    // A link that a pending version had still ends at a branch.
    if (
      !(release.unreleased || isPromoted) ||
      (release.unreleased && target?.from !== undefined && readTag(target.from).length === 0) ||
      target?.from === undefined ||
      !predecessor ||
      !footer.tagsAreVersions()
    ) {
      return styled;
    }
    const refs = {
      from: footer.tagOf(predecessor),
      to: release.unreleased ? footer.branch(target) : footer.tagOf(release),
    };
    return revise(styled, replace(existing.urlSpan, writeUrl(target, refs, release.unreleased)));
  }
  const mayStart =
    style.links !== 'none' &&
    (startsFooter || changelog.released.length <= 1 || style.pinned.includes('releaseHeading'));
  const url =
    (footer.links.length > 0 || mayStart) &&
    footer.expectedUrl(release, style.links === 'tag' ? 'tag' : 'compare');
  return url && 'label' in release.link
    ? revise(styled, addLink(footer, release, release.link.label, url))
    : styled;
}
