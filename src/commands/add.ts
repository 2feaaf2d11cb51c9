import { entryText } from '../author/add-entry.js';
import { chooseGroup, everyPlace, type GroupChoice } from '../author/groups.js';
import { addEntries } from '../author/insert-release.js';
import { addJsonEntry, editJson, type JsonEntry, jsonEntryOf, openJsonRelease } from '../author/json-log.js';
import type { NewEntry } from '../author/new-entry.js';
import { openReleaseOf, withOpenRelease } from '../author/open-release.js';
import { today } from '../changelog/dates.js';
import { entriesApart } from '../changelog/entries/compare.js';
import { citedNumbers, gistOf, splitTrailer } from '../changelog/entries/parts.js';
import { isPlaceholder } from '../changelog/placeholders.js';
import { isCoreTeam, type Style } from '../changelog/style/style.js';
import { ChangelogLintError } from '../errors.js';
import type { Place } from '../layout/place.js';
import { Revision } from '../repository/revision.js';
import { chooseChangelog } from '../repository/select.js';
import { quote, wordsOf } from '../syntax/words.js';
import { foldersOf, newFragment, pendingFragments } from './shared/fragments.js';
import {
  finish,
  finishedText,
  jsonFilesOf,
  type NewTexts,
  styledOf,
  type WriteOptions,
  type WriteResult,
} from './shared/writing.js';

export interface AddOptions extends WriteOptions, Omit<NewEntry, 'verbatim' | 'awaitsNumber'> {
  /** Allows a group that the changelog does not have and that we do not know. */
  newGroup?: boolean | undefined;
}

export function add(options: AddOptions): WriteResult {
  const { group, text, scope, breaking, migration, pr, author } = options;
  if (isPlaceholder(text)) {
    throw new ChangelogLintError(`${quote(text)} is only a placeholder. Say what changed for users.`);
  }
  if (/[\n\r]/.test(group + (scope ?? '') + (author ?? ''))) {
    throw new ChangelogLintError('A group, scope or author cannot hold a line break.');
  }
  const revision = Revision.open(options);
  const target = chooseChangelog(revision, options.file);
  const entry = {
    group,
    text: text.trim(),
    scope,
    breaking,
    migration,
    pr,
    author,
    awaitsNumber: pr === undefined,
  };
  const [folder] = options.file === undefined ? foldersOf(revision, target) : [];
  if (folder) {
    const twin = pendingFragments(revision, target).find((other) => gistOf(other.text) === gistOf(text));
    if (twin) {
      throw new ChangelogLintError(
        `${revision.display(twin.file)} already has the entry ${quote(twin.text)}. Edit that fragment instead.`,
      );
    }
    const fragment = newFragment(revision, target, folder, entry, options.newGroup);
    const summary = [
      `Created ${revision.display(fragment.file)}:\n\n${fragment.text.trimEnd()}`,
      fragment.remark,
      ...leftOut(entry, fragment.file + fragment.text, revision.settings.style),
    ];
    return finish(
      revision,
      target,
      new Map([[fragment.file, fragment.text]]),
      summary.filter(Boolean).join('\n\n'),
      options,
    );
  }
  const history = revision.currentHistory(target);
  const styled = styledOf(revision, target);
  const choice = chooseGroup(history, styled?.style ?? revision.settings.style, entry, options.newGroup);

  const written = styled ? entryText(styled, choice) : text;
  // Only an entry with the same number can be a copy of a released one, so the other releases stay unread.
  const [number] = citedNumbers(written);
  const entries = history.releases
    .filter(
      (release) =>
        release.unreleased ||
        (number !== undefined && release.source.slice(release).includes(String(number))),
    )
    .flatMap((release) => release.entries.map((other) => ({ other, release })));
  const gist = (other: string) => wordsOf(splitTrailer(other).sentence);
  const twin = entries.find(({ other, release }) =>
    release.unreleased ? gist(other.text) === gist(written) : other.words === wordsOf(written),
  );
  if (twin) {
    const remedy = twin.release.unreleased
      ? 'Edit that entry instead.'
      : 'The gate would take it for a copy: say what is new.';
    throw new ChangelogLintError(
      `${twin.release.source.where(twin.other.start)} already has the entry ${quote(twin.other.text)}. ${remedy}`,
    );
  }
  const place = `${choice.name === null ? '' : `${choice.name} in `}${revision.display(target.file)}`;
  return finish(
    revision,
    target,
    withEntries(revision, target, [choice]),
    [`Added to ${place}: ${written}`, ...(styled ? leftOut(entry, written, styled.style) : [])].join('\n'),
    options,
  );
}

/** Names each flag that the entries of this project have no place for. */
function leftOut({ pr, author, scope }: NewEntry, written: string, style: Style): string[] {
  const given = {
    pr: pr?.toString(),
    author: author && !isCoreTeam(style, author) ? author.replace(/^@/, '') : undefined,
    scope: style.defaultArea ? undefined : scope,
  };
  return Object.entries(given).flatMap(([flag, value]) =>
    value && !written.toLowerCase().includes(value.toLowerCase())
      ? `--${flag} was left out: this project's entries have no place for it.`
      : [],
  );
}

/** The new texts of a changelog's files, with entries added to the open release of each. */
export function withEntries(revision: Revision, target: Place, choices: GroupChoice[]): NewTexts {
  const date = today();
  const changes: NewTexts = new Map();
  const start = styledOf(revision, target);
  const styled = start && withOpenRelease(start, date);
  if (styled) {
    const written = addEntries(styled, openReleaseOf, choices);
    // The entries must read back as entries, and text such as an unclosed comment must not hide others.
    const [gone, came] = entriesApart(styled.changelog.open, written.changelog.open);
    const hidesReleases = written.changelog.releases.length !== styled.changelog.releases.length;
    if (hidesReleases || gone.length > 0 || came.length !== everyPlace(choices).length) {
      throw new ChangelogLintError(
        `The entry would not be read back as one in ${styled.changelog.source.path}, so nothing was written. Look for an unclosed code fence or comment.`,
      );
    }
    changes.set(target.file, finishedText(written, date));
  }
  for (const [file, changelog] of jsonFilesOf(revision, target)) {
    const text = editJson(changelog, (log) => {
      for (const choice of choices) {
        addJsonEntry(
          log,
          openJsonRelease(log, date),
          choice.name ?? (styled ? null : choice.newEntry.group),
          jsonEntryFor(choice, styled && entryText(styled, choice)),
          revision.settings.style.groups.map(({ name }) => name),
        );
      }
    });
    changes.set(file, text);
  }
  return changes;
}

export function jsonEntryFor({ newEntry }: GroupChoice, markdown: string | undefined): JsonEntry {
  const { text, scope, breaking, migration, pr } = newEntry;
  if (markdown !== undefined) return jsonEntryOf(markdown);
  return {
    title: text,
    ...(scope && { scope }),
    ...(breaking && { breaking }),
    ...(migration && { migration }),
    ...(pr !== undefined && { pr }),
  };
}
