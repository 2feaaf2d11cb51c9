import { retitled, twinOf, unpairedEntries } from '../changelog/entries/pairing.js';
import type { JsonChangelog, MarkdownChangelog, Release } from '../changelog/model.js';
import { wordsOf } from '../syntax/words.js';
import {
  addJsonEntry,
  editJson,
  findJsonRelease,
  insertJsonRelease,
  jsonEntryOf,
  type JsonLog,
  openJsonRelease,
  removeJsonEntry,
} from './json-log.js';

/** The text of the JSON file, brought in line with the Markdown one. */
export function syncJson(markdown: MarkdownChangelog, json: JsonChangelog, today: string): string {
  return editJson(json, (log) => {
    for (const release of json.released.filter((other) => !twinOf(other, markdown.releases))) {
      const gone = findJsonRelease(log, release.version);
      log.releases = log.releases.filter((other) => other !== gone);
    }
    if (!markdown.unreleased && json.unreleased?.entries.length) openJsonRelease(log, today).groups = {};
    for (const release of markdown.releases.toReversed()) {
      syncJsonRelease(log, release, twinOf(release, json.releases), today);
    }
  });
}

function syncJsonRelease(log: JsonLog, release: Release, twin: Release | undefined, today: string): void {
  const [wanted, stale] = unpairedEntries(release, twin);
  const highlights = release.groups
    .filter(({ kind }) => kind === 'highlights')
    .flatMap(({ entries }) => entries);
  if (release.unreleased && wanted.length + stale.length + highlights.length === 0) return;
  const { version, date } = release;
  const target =
    release.unreleased || version === null
      ? openJsonRelease(log, today)
      : (findJsonRelease(log, version) ??
        insertJsonRelease(log, {
          version,
          ...(date && { date }),
          ...(release.yanked && { yanked: true }),
          groups: {},
        }));
  if (date && target.date) target.date = date;
  if (highlights.length > 0 && !twin?.groups.some(({ kind }) => kind === 'highlights')) {
    target.highlights = highlights.map(({ text }) => jsonEntryOf(text).title);
  }

  // An entry that only changed its group keeps its other fields.
  const moved = new Set(wanted.map(({ entry }) => wordsOf(jsonEntryOf(entry.text).title)));
  const edited = retitled(
    wanted.filter(
      ({ entry }) => !stale.some((old) => old.entry.words === wordsOf(jsonEntryOf(entry.text).title)),
    ),
    stale.filter(({ entry }) => !moved.has(entry.words)),
  );
  const kept = new Set(edited.values());
  const taken = stale
    .filter((old) => !kept.has(old))
    .flatMap(({ entry, group }) => removeJsonEntry(target, entry.words, group.name) ?? []);
  for (const placed of wanted) {
    const entry = jsonEntryOf(placed.entry.text);
    const old = edited.get(placed);
    const existing =
      old && target.groups[old.group.name ?? '']?.find(({ title }) => wordsOf(title) === old.entry.words);
    if (existing) Object.assign(existing, entry);
    else {
      addJsonEntry(log, target, placed.group.name, {
        ...taken.find(({ title }) => wordsOf(title) === wordsOf(entry.title)),
        ...entry,
      });
    }
  }
}
