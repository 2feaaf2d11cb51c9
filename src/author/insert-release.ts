import type { Release } from '../changelog/model.js';
import { compareVersions } from '../changelog/versions.js';
import { ChangelogLintError } from '../errors.js';
import { entryText, insertEntry } from './add-entry.js';
import type { GroupChoice } from './groups.js';
import { insertSection } from './open-release.js';
import { linkRelease, type Page, revise } from './page.js';
import { findRelease, type NewRelease, releaseHeading } from './promote.js';
import { defineReference } from './references.js';

/** Adds an empty release in its place among the others. It has no link yet. */
export function insertRelease(
  page: Page,
  release: NewRelease,
  heading = releaseHeading(page, release),
): Page {
  const { releases, oldestFirst } = page.changelog;
  const below = releases.find(({ unreleased, version }) =>
    unreleased ? oldestFirst : compareVersions(version ?? '', release.version) * (oldestFirst ? -1 : 1) < 0,
  );
  return revise(page, insertSection(page, heading, below));
}

export function requireRelease(page: Page, version: string): Release {
  const release = findRelease(page, version);
  if (release) return release;
  throw new ChangelogLintError(
    `"${version}" cannot be written as a release heading of ${page.changelog.source.path}. Correct the version.`,
  );
}

/** Adds entries to the release that `find` gives. */
export function addEntries(page: Page, find: (page: Page) => Release, choices: GroupChoice[]): Page {
  return choices.reduce((current, choice) => {
    const added = insertEntry(current, find(current), choice.name, entryText(current, choice));
    return defineReference(added, find(added), choice.note.pr);
  }, page);
}

/** Links new releases, oldest first, and advances Unreleased past them. */
export function linkReleases(page: Page, versions: string[]): Page {
  const linked = versions
    .toSorted(compareVersions)
    .reduce((current, version) => linkRelease(current, findRelease(current, version)), page);
  return versions.length > 0 ? linkRelease(linked, linked.changelog.unreleased) : page;
}
