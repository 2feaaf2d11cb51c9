import { today } from '../changelog/dates.js';
import type { Release } from '../changelog/model.js';
import { isMonth } from '../changelog/releases.js';
import { ChangelogLintError } from '../errors.js';
import { type Edit, endOfTextBefore, insert } from '../text/edits.js';
import { fill } from '../text/template.js';
import { bumped, latestVersion } from './bump.js';
import { fillHeading, isMarkup, linkRelease, type Page, revise } from './page.js';

/** The heading of an open release that follows `latest`. */
export function openHeading(page: Page, latest: string | undefined, date: string): string {
  const template = page.style.unreleasedHeading;
  const version = /\{(?:version|series)\}/.test(template)
    ? bumped(latest, template.includes('{series}') ? 'minor' : 'patch')
    : '';
  return fillHeading(page, template, version, date);
}

/** What the style puts in a new open release, with the gap above it. */
export function openBody({ style }: Page): string {
  const { gaps, groups, groupHeading, emptyGroup, itemPrefix, unreleasedBody } = style;
  const empty = emptyGroup
    ? groups.map(({ name }) => fill(groupHeading, { name }) + gaps.belowGroup + itemPrefix + emptyGroup)
    : [];
  const body = [unreleasedBody, ...empty].filter(Boolean).join(gaps.aboveGroup);
  return body && gaps.belowRelease + body;
}

/** Puts a release's text above `below`, or after the other releases. */
export function insertSection({ changelog, style }: Page, section: string, below: Release | undefined): Edit {
  const { blocks, source, releases } = changelog;
  const gap = style.gaps.aboveRelease;
  if (below) {
    // An anchor belongs to the heading below it.
    const above = blocks.findLast(({ start }) => start < below.start);
    const isAnchor = above && isMarkup(below, above) && /^<a /i.test(source.slice(above));
    const ruled = releases.length > 1 && releases[0]?.blocks.at(-1)?.type === 'break';
    return insert(
      source.lineAt(isAnchor ? above.start : below.start).start,
      section + (ruled ? '\n\n---' : '') + gap,
    );
  }
  const end = releases.at(-1)?.end ?? blocks.findLast(({ type }) => type !== 'definition')?.end;
  if (end !== undefined) {
    return insert(end, gap + section + (end === source.text.length && releases.length === 0 ? '\n' : ''));
  }
  return insert(0, section + (endOfTextBefore(source, source.text.length) > 0 ? gap : '\n'));
}

export function newUnreleased(page: Page, date = today()): { heading: string; edit: Edit } {
  const { releases, oldestFirst } = page.changelog;
  const heading = openHeading(page, latestVersion(page.changelog), date);
  return {
    heading,
    edit: insertSection(page, heading + openBody(page), oldestFirst ? undefined : releases[0]),
  };
}

/** A page with an open release. A month stays open only until an entry comes in a later one. */
export function withOpenRelease(page: Page, date: string): Page {
  const { unreleased } = page.changelog;
  if (unreleased && !(isMonth(unreleased) && (unreleased.version ?? '') < date.slice(0, 7))) return page;
  const opened = revise(page, newUnreleased(page, date).edit);
  return linkRelease(opened, openReleaseOf(opened));
}

export function openReleaseOf({ changelog }: Page): Release {
  if (changelog.unreleased) return changelog.unreleased;
  throw new ChangelogLintError(
    `Could not open an Unreleased section in ${changelog.source.path}. Run \`changelog-lint lint\`, or add the heading by hand.`,
  );
}
