import { entryText } from '../author/add-entry.js';
import { chooseGroup, type GroupChoice } from '../author/groups.js';
import { addEntries } from '../author/insert-release.js';
import { addJsonEntry, editJson, type JsonEntry, jsonEntryOf, openJsonRelease } from '../author/json-log.js';
import type { Note } from '../author/note.js';
import { openReleaseOf, withOpenRelease } from '../author/open-release.js';
import { today } from '../changelog/dates.js';
import type { Entry } from '../changelog/model.js';
import { isPlaceholder } from '../changelog/placeholders.js';
import { splitTrailer } from '../entries/parts.js';
import { ChangelogLintError } from '../errors.js';
import type { Changes } from '../project/changes.js';
import type { Target } from '../project/discover.js';
import { chooseTarget } from '../project/select.js';
import { Site } from '../project/site.js';
import { quote, wordsOf } from '../text/words.js';
import {
  finish,
  finishedText,
  jsonFilesOf,
  markdownPageOf,
  type WriteOptions,
  type WriteResult,
} from './writing.js';

export interface AddOptions extends WriteOptions, Omit<Note, 'verbatim'> {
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
  const site = Site.open(options);
  const target = chooseTarget(site, options.file);
  const history = site.history(target);
  const page = markdownPageOf(site, target);
  const choice = chooseGroup(
    history,
    page?.style ?? site.settings.style,
    { group, text, scope, breaking, migration, pr, author: creditFor(site, author) },
    options.newGroup,
  );

  const written = page ? entryText(page, choice) : text;
  const entries = history.releases.flatMap((release) => release.entries.map((entry) => ({ entry, release })));
  const gist = (other: string) => wordsOf(splitTrailer(other).sentence);
  const isSame = (entry: Entry, isOpen: boolean) =>
    entry.words === wordsOf(written) || (isOpen && gist(entry.text) === gist(written));
  const twin = entries.find(({ entry, release }) => isSame(entry, release.unreleased));
  if (twin) {
    const remedy = twin.release.unreleased
      ? 'Edit that entry instead.'
      : 'The gate would take it for a copy: say what is new, or add --pr.';
    throw new ChangelogLintError(
      `${twin.release.source.where(twin.entry.start)} already has the entry ${quote(twin.entry.text)}. ${remedy}`,
    );
  }
  const place = `${choice.name === null ? '' : `${choice.name} in `}${site.workspace.display(target.file)}`;
  return finish(site, target, withEntries(site, target, [choice]), `Added to ${place}: ${written}`, options);
}

/** The core team needs no thanks. */
function creditFor(site: Site, author: string | undefined): string | undefined {
  const team = site.settings.rules.find(({ rule }) => rule.id === 'entry-credit')?.options.coreTeam as
    string[] | undefined;
  const handle = (name = '') => name.replace(/^@/, '').toLowerCase();
  return team?.some((name) => handle(name) === handle(author)) ? undefined : author;
}

/** The new texts of a changelog's files, with entries added to the open release of each. */
export function withEntries(site: Site, target: Target, choices: GroupChoice[]): Changes {
  const date = today();
  const changes: Changes = new Map();
  const start = markdownPageOf(site, target);
  const page = start && withOpenRelease(start, date);
  if (page) {
    const written = addEntries(page, openReleaseOf, choices);
    // The entries must read back as entries, and text such as an unclosed comment must not hide others.
    const count = (other: typeof page) => other.changelog.releases.flatMap(({ entries }) => entries).length;
    if (count(written) !== count(page) + choices.length) {
      throw new ChangelogLintError(
        `The entry would not be read back as one in ${page.changelog.source.path}, so nothing was written. Look for an unclosed code fence or comment.`,
      );
    }
    changes.set(target.file, finishedText(written, date));
  }
  for (const [file, changelog] of jsonFilesOf(site, target)) {
    const text = editJson(changelog, (log) => {
      for (const choice of choices) {
        addJsonEntry(
          log,
          openJsonRelease(log, date),
          choice.name ?? (page ? null : choice.note.group),
          jsonEntryFor(choice, page && entryText(page, choice)),
          site.settings.style.groups.map(({ name }) => name),
        );
      }
    });
    changes.set(file, text);
  }
  return changes;
}

export function jsonEntryFor({ note }: GroupChoice, markdown: string | undefined): JsonEntry {
  const { text, scope, breaking, pr } = note;
  if (markdown !== undefined) return jsonEntryOf(markdown);
  return {
    title: text,
    ...(scope && { scope }),
    ...(breaking && { breaking }),
    ...(pr !== undefined && { pr }),
  };
}
