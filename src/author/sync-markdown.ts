import { formatDate } from '../changelog/dates.js';
import {
  pairKey,
  type Placed,
  retitled,
  twinOf,
  UNGROUPED,
  unpairedEntries,
} from '../changelog/entries/pairing.js';
import type { JsonChangelog, Release } from '../changelog/model.js';
import { numberingOf } from '../changelog/numbering/index.js';
import { releaseName } from '../changelog/releases.js';
import { ChangelogLintError } from '../errors.js';
import { footerOf } from '../links/footer.js';
import { removeLines, replace } from '../syntax/edits.js';
import { capitalize } from '../syntax/words.js';
import { entryText, insertEntry } from './add-entry.js';
import { findGroupName, type GroupChoice } from './groups.js';
import { insertRelease, linkReleases, requireRelease } from './insert-release.js';
import { contentOf, findJsonRelease, type JsonEntry, type JsonRelease } from './json-log.js';
import { asItem } from './new-entry.js';
import { openReleaseOf, withOpenRelease } from './open-release.js';
import { releaseHeading } from './promote.js';
import { removeEntry } from './remove-entry.js';
import { revise, type StyledChangelog } from './styled.js';

/** The Markdown changelog, brought in line with the JSON file. */
export function syncMarkdown(start: StyledChangelog, json: JsonChangelog, today: string): StyledChangelog {
  const log = contentOf(json);
  const extra = start.changelog.released.filter((release) => !twinOf(release, json.releases));
  const missing = json.released.filter((release) => !twinOf(release, start.changelog.releases));
  let styled = extra.reduce(
    (current, { version }) => withoutRelease(current, requireRelease(current, version ?? '')),
    start,
  );
  for (const twin of json.released.toReversed()) {
    const find = (current: StyledChangelog) => requireRelease(current, twin.version ?? '');
    styled = missing.includes(twin)
      ? withRelease(styled, twin, today)
      : withDate(styled, find(styled), twin.date);
    styled = syncEntries(styled, find, twin, findJsonRelease(log, twin.version));
  }
  if (json.unreleased?.entries.length) styled = withOpenRelease(styled, today);
  if (styled.changelog.unreleased) {
    styled = syncEntries(styled, openReleaseOf, json.unreleased, findJsonRelease(log, null));
  }
  const relinked = extra.length > 0 ? [...missing, ...json.released.slice(0, 1)] : missing;
  return linkReleases(styled, relinked.map(releaseName));
}

function withoutRelease(styled: StyledChangelog, release: Release): StyledChangelog {
  const definition = footerOf(styled.changelog, styled.project).linkOf(release)?.definition;
  return revise(
    styled,
    ...[release, definition ?? []].flat().map((span) => removeLines(release.source, span)),
  );
}

/** A release that the JSON file gives no date gets none. */
function withRelease(styled: StyledChangelog, twin: Release, today: string): StyledChangelog {
  const date = twin.date ?? numberingOf(twin).period(releaseName(twin))?.first;
  const { releaseHeading: template } = styled.style;
  const style = {
    ...styled.style,
    releaseHeading: date ? template : template.replace(/[^\]}*]*\{date\}\)?/, ''),
  };
  const release = { version: releaseName(twin), date: date ?? today };
  return insertRelease(styled, release, releaseHeading({ ...styled, style }, release));
}

function withDate(
  styled: StyledChangelog,
  { writtenDate, date }: Release,
  wanted: string | null,
): StyledChangelog {
  if (!writtenDate || !date || !wanted || date === wanted) return styled;
  return revise(styled, replace(writtenDate, formatDate(wanted, writtenDate.format)));
}

/** Mends one difference at a time, as each edit moves the entries below it. */
function syncEntries(
  start: StyledChangelog,
  find: (styled: StyledChangelog) => Release,
  twin: Release | undefined,
  data: JsonRelease | undefined,
): StyledChangelog {
  let styled = start;
  for (let steps = find(styled).entries.length + (twin?.entries.length ?? 0); steps >= 0; steps--) {
    const [stale, wanted] = unpairedEntries(find(styled), twin);
    const [edit] = retitled(
      wanted,
      stale.filter(({ entry }) => entry.form === 'item'),
    );
    if (edit) {
      const [placed, { entry }] = edit;
      const prefix = styled.changelog.source.text.slice(entry.start, entry.contentStart);
      styled = revise(
        styled,
        replace(entry, asItem(entryText(styled, choiceFor(styled, placed, data)), prefix)),
      );
    } else if (stale[0]) styled = removeEntry(styled, stale[0].entry, stale[0].group, true);
    else if (wanted[0]) {
      const choice = choiceFor(styled, wanted[0], data);
      styled = insertEntry(styled, find(styled), choice.name, entryText(styled, choice));
    } else return styled;
  }
  throw new ChangelogLintError(
    `The entries of ${releaseName(find(styled))} cannot be written in Markdown so that they read back the same, so nothing was written. Edit that release by hand.`,
  );
}

/** The group must pair with its key again, so it is never merged into another, as `add` might. */
function choiceFor(
  { changelog, style }: StyledChangelog,
  { entry, group }: Placed,
  data: JsonRelease | undefined,
): GroupChoice {
  const key = group.name ?? UNGROUPED;
  const { scope, description, breaking }: Partial<JsonEntry> =
    data?.groups[key]?.find(({ title }) => title === entry.text) ?? {};
  const text = typeof description === 'string' ? `${entry.text}\n\n${description}` : entry.text;
  const newEntry = { group: key, text, scope, breaking: breaking === true };
  const own = findGroupName(changelog, style, key);
  if (own !== undefined && pairKey(own) === pairKey(key)) return { name: own, newEntry };
  return { name: key === UNGROUPED && style.ungrouped ? null : capitalize(key), newEntry };
}
