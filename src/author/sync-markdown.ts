import { formatDate, weekOf } from '../changelog/dates.js';
import type { JsonChangelog, Release } from '../changelog/model.js';
import { pairKey, type Placed, retitled, twinOf, UNGROUPED, unpairedEntries } from '../entries/pairing.js';
import { footerOf } from '../links/footer.js';
import { removeLines, replace } from '../text/edits.js';
import { capitalize } from '../text/words.js';
import { entryText, insertEntry } from './add-entry.js';
import { chooseGroup, type GroupChoice } from './groups.js';
import { insertRelease, linkReleases, requireRelease } from './insert-release.js';
import { editJson, findJsonRelease, type JsonEntry, type JsonLog } from './json-log.js';
import { asItem } from './note.js';
import { openReleaseOf, withOpenRelease } from './open-release.js';
import { type Page, revise } from './page.js';
import { releaseHeading } from './promote.js';
import { removeEntry } from './remove-entry.js';

/** The Markdown page, brought in line with the JSON file. */
export function syncMarkdown(start: Page, json: JsonChangelog, today: string): Page {
  let data: JsonLog = { releases: [] };
  editJson(json, (log) => (data = log));
  let page = start;
  for (let extra; (extra = page.changelog.released.find((release) => !twinOf(release, json.releases)));) {
    const definition = footerOf(page.changelog, page.project).linkOf(extra)?.definition;
    const { source } = page.changelog;
    page = revise(page, removeLines(source, extra), ...(definition ? [removeLines(source, definition)] : []));
  }
  const created: string[] = [];
  for (const release of json.released.toReversed()) {
    const version = release.version ?? '';
    if (!twinOf(release, page.changelog.releases)) {
      const date = release.date ?? weekOf(version);
      const undated = {
        ...page,
        style: {
          ...page.style,
          releaseHeading: page.style.releaseHeading.replace(/[^\]}*]*\{date\}\)?/, ''),
        },
      };
      page = insertRelease(
        page,
        { version, date: date ?? today },
        date ? undefined : releaseHeading(undated, { version, date: today }),
      );
      created.push(version);
    }
    const { writtenDate, date } = requireRelease(page, version);
    if (writtenDate && date && release.date && date !== release.date)
      page = revise(page, replace(writtenDate, formatDate(release.date, writtenDate.format)));
    page = syncEntries(page, (current) => requireRelease(current, version), release, data);
  }
  if (json.unreleased?.entries.length) page = withOpenRelease(page, today);
  if (page.changelog.unreleased) page = syncEntries(page, openReleaseOf, json.unreleased, data);
  const isChanged = created.length > 0 || page.changelog.released.length !== start.changelog.released.length;
  return isChanged ? linkReleases(page, [...created, page.changelog.released[0]?.version ?? '']) : page;
}

function syncEntries(
  start: Page,
  find: (page: Page) => Release,
  twin: Release | undefined,
  log: JsonLog,
): Page {
  const choiceFor = (page: Page, { entry, group }: Placed): GroupChoice => {
    const fields: Partial<JsonEntry> =
      findJsonRelease(log, twin?.unreleased === false ? twin.version : null)?.groups[group.name ?? '']?.find(
        ({ title }) => title === entry.text,
      ) ?? {};
    const usesScopes =
      page.changelog.releases.every(({ entries }) => entries.length === 0) ||
      page.changelog.source.text.includes('- **');
    const text =
      typeof fields.description === 'string' ? `${entry.text}\n\n${fields.description}` : entry.text;
    const note = {
      group: group.name ?? UNGROUPED,
      text,
      scope: usesScopes ? fields.scope : undefined,
      breaking: fields.breaking === true,
    };
    // The group must pair with its key again, so one that the style would merge into another keeps its name.
    const own =
      page.style.ungrouped && group.name === UNGROUPED
        ? null
        : chooseGroup(
            page.changelog,
            { ...page.style, pinned: [], defaultArea: '', ungrouped: false },
            { ...note, breaking: false },
            true,
          ).name;
    return {
      name: own === null || pairKey(own) === pairKey(group.name) ? own : capitalize(note.group),
      note,
    };
  };
  let page = start;
  // Every step mends one difference. The bound is for text that Markdown cannot give back as it was.
  for (let steps = find(page).entries.length + (twin?.entries.length ?? 0); steps > 0; steps--) {
    const [stale, wanted] = unpairedEntries(find(page), twin);
    const [edit] = retitled(
      wanted,
      stale.filter(({ entry }) => entry.form === 'item'),
    );
    if (edit) {
      const [placed, { entry }] = edit;
      const prefix = page.changelog.source.text.slice(entry.start, entry.contentStart);
      page = revise(page, replace(entry, asItem(entryText(page, choiceFor(page, placed)), prefix)));
    } else if (stale[0]) page = removeEntry(page, stale[0].entry, stale[0].group, true);
    else if (wanted[0]) {
      const choice = choiceFor(page, wanted[0]);
      page = insertEntry(
        page,
        find(page),
        choice.name ?? (pairKey(wanted[0].group.name) === UNGROUPED ? null : capitalize(choice.note.group)),
        entryText(page, choice),
      );
    } else break;
  }
  return page;
}
