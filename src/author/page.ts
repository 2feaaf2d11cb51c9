import { readMarkdown, type ReadOptions } from '../changelog/markdown.js';
import type { MarkdownChangelog, Release } from '../changelog/model.js';
import { isMarkupOnly } from '../changelog/release-body.js';
import { writeUrl } from '../forge/urls.js';
import { footerOf } from '../links/footer.js';
import { addLink } from '../links/write.js';
import type { Block } from '../markdown/blocks.js';
import type { Project } from '../project/project.js';
import { renderHeading } from '../style/headings.js';
import type { WritingStyle } from '../style/infer.js';
import { applyEdits, type Edit, replace } from '../text/edits.js';
import { Source } from '../text/source.js';

/** A Markdown changelog that is being written. Each step returns a new page. */
export interface Page {
  changelog: MarkdownChangelog;
  project: Project;
  style: WritingStyle;
  readOptions?: ReadOptions;
}

export function revise(page: Page, ...edits: Edit[]): Page {
  const { path, text } = page.changelog.source;
  return { ...page, changelog: readMarkdown(new Source(path, applyEdits(text, edits)), page.readOptions) };
}

/** The name that headings give the project. */
function projectName({ changelog, project }: Page): string {
  const written = changelog.releases.find((release) => release.project)?.project;
  return (
    written ?? project.manifest()?.name ?? project.repository()?.url.split('/').at(-1) ?? project.folderName
  );
}

/** The project's name is looked up only for a template that has it, since that may ask git. */
export function fillHeading(page: Page, template: string, version: string, date: string): string {
  const name = template.includes('{name}') ? projectName(page) : '';
  return renderHeading(template, page.style, { version, date, name });
}

export function isMarkup(release: Release, block: Block): boolean {
  return (block.type === 'html' || block.type === 'paragraph') && isMarkupOnly(release.source.slice(block));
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
      /^<a |^<!--(?![^]*\bbelow\b)[^]*\b(?:released|next-\w+|links?|vim:)/i.test(source.slice(block)),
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
export function linkRelease(page: Page, release: Release | undefined): Page {
  const { changelog, project, style } = page;
  const footer = footerOf(changelog, project);
  if (!release?.link) return page;
  const existing = footer.linkOf(release);
  if (existing) {
    const { target } = existing;
    const predecessor = footer.predecessorOf(release);
    if (!release.unreleased || target?.from === undefined || !predecessor || !footer.tagsAreVersions()) {
      return page;
    }
    const refs = { from: footer.tagOf(predecessor), to: footer.branch(target) };
    return revise(page, replace(existing.urlSpan, writeUrl(target, refs, true)));
  }
  const startsFooter =
    style.links !== 'none' && (changelog.released.length <= 1 || style.pinned.includes('releaseHeading'));
  const url =
    (footer.links.length > 0 || startsFooter) &&
    footer.expectedUrl(release, style.links === 'tag' ? 'tag' : 'compare');
  return url && 'label' in release.link
    ? revise(page, addLink(footer, release, release.link.label, url))
    : page;
}
