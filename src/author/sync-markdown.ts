import { formatDate, weekOf } from '../changelog/dates.js';
import type { JsonChangelog, Release } from '../changelog/model.js';
import { releaseName } from '../changelog/releases.js';
import { pairKey, type Placed, retitled, twinOf, UNGROUPED, unpairedEntries } from '../entries/pairing.js';
import { ChangelogLintError } from '../errors.js';
import { footerOf } from '../links/footer.js';
import { removeLines, replace } from '../text/edits.js';
import { capitalize } from '../text/words.js';
import { entryText, insertEntry } from './add-entry.js';
import { findGroupName, type GroupChoice } from './groups.js';
import { insertRelease, linkReleases, requireRelease } from './insert-release.js';
import { contentOf, findJsonRelease, type JsonEntry, type JsonRelease } from './json-log.js';
import { asItem } from './note.js';
import { openReleaseOf, withOpenRelease } from './open-release.js';
import { type Page, revise } from './page.js';
import { releaseHeading } from './promote.js';
import { removeEntry } from './remove-entry.js';

/** The Markdown page, brought in line with the JSON file. */
export function syncMarkdown(start: Page, json: JsonChangelog, today: string): Page {
  const log = contentOf(json);
  const extra = start.changelog.released.filter((release) => !twinOf(release, json.releases));
  const missing = json.released.filter((release) => !twinOf(release, start.changelog.releases));
  let page = extra.reduce(
    (current, { version }) => withoutRelease(current, requireRelease(current, version ?? '')),
    start,
  );
  for (const twin of json.released.toReversed()) {
    const find = (current: Page) => requireRelease(current, twin.version ?? '');
    page = missing.includes(twin) ? withRelease(page, twin, today) : withDate(page, find(page), twin.date);
    page = syncEntries(page, find, twin, findJsonRelease(log, twin.version));
  }
  if (json.unreleased?.entries.length) page = withOpenRelease(page, today);
  if (page.changelog.unreleased) {
    page = syncEntries(page, openReleaseOf, json.unreleased, findJsonRelease(log, null));
  }
  const relinked = extra.length > 0 ? [...missing, ...json.released.slice(0, 1)] : missing;
  return linkReleases(page, relinked.map(releaseName));
}

function withoutRelease(page: Page, release: Release): Page {
  const definition = footerOf(page.changelog, page.project).linkOf(release)?.definition;
  return revise(page, ...[release, definition ?? []].flat().map((span) => removeLines(release.source, span)));
}

/** A release that the JSON file gives no date gets none. */
function withRelease(page: Page, twin: Release, today: string): Page {
  const date = twin.date ?? weekOf(releaseName(twin));
  const { releaseHeading: template } = page.style;
  const style = {
    ...page.style,
    releaseHeading: date ? template : template.replace(/[^\]}*]*\{date\}\)?/, ''),
  };
  const release = { version: releaseName(twin), date: date ?? today };
  return insertRelease(page, release, releaseHeading({ ...page, style }, release));
}

function withDate(page: Page, { writtenDate, date }: Release, wanted: string | null): Page {
  if (!writtenDate || !date || !wanted || date === wanted) return page;
  return revise(page, replace(writtenDate, formatDate(wanted, writtenDate.format)));
}

/** Mends one difference at a time, as each edit moves the entries below it. */
function syncEntries(
  start: Page,
  find: (page: Page) => Release,
  twin: Release | undefined,
  data: JsonRelease | undefined,
): Page {
  let page = start;
  for (let steps = find(page).entries.length + (twin?.entries.length ?? 0); steps >= 0; steps--) {
    const [stale, wanted] = unpairedEntries(find(page), twin);
    const [edit] = retitled(
      wanted,
      stale.filter(({ entry }) => entry.form === 'item'),
    );
    if (edit) {
      const [placed, { entry }] = edit;
      const prefix = page.changelog.source.text.slice(entry.start, entry.contentStart);
      page = revise(page, replace(entry, asItem(entryText(page, choiceFor(page, placed, data)), prefix)));
    } else if (stale[0]) page = removeEntry(page, stale[0].entry, stale[0].group, true);
    else if (wanted[0]) {
      const choice = choiceFor(page, wanted[0], data);
      page = insertEntry(page, find(page), choice.name, entryText(page, choice));
    } else return page;
  }
  throw new ChangelogLintError(
    `The entries of ${releaseName(find(page))} cannot be written in Markdown so that they read back the same, so nothing was written. Edit that release by hand.`,
  );
}

/** The group must pair with its key again, so it is never merged into another, as `add` might. */
function choiceFor(
  { changelog, style }: Page,
  { entry, group }: Placed,
  data: JsonRelease | undefined,
): GroupChoice {
  const key = group.name ?? UNGROUPED;
  const { scope, description, breaking }: Partial<JsonEntry> =
    data?.groups[key]?.find(({ title }) => title === entry.text) ?? {};
  const text = typeof description === 'string' ? `${entry.text}\n\n${description}` : entry.text;
  const note = { group: key, text, scope, breaking: breaking === true };
  const own = findGroupName(changelog, style, key);
  if (own !== undefined && pairKey(own) === pairKey(key)) return { name: own, note };
  return { name: key === UNGROUPED && style.ungrouped ? null : capitalize(key), note };
}
