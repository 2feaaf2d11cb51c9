import type { Changelog, Entry, History } from '../changelog/model.js';
import { releaseName } from '../changelog/releases.js';
import { unique } from '../collections.js';
import { type Message, toMessage } from '../lint/message.js';
import { Source, spanAt } from '../syntax/source.js';
import { count, countEntries, quote } from '../syntax/words.js';
import type { ChangelogPair } from './coverage.js';
import type { Judgement } from './verdict.js';

export interface JudgedChangelog {
  pair: ChangelogPair;
  /** Whether it would conflict with the base. */
  conflicts: boolean;
  /** The changelog, as messages name it. */
  name: string;
  /** As the change has it; undefined if it has none. */
  changelog: Changelog | undefined;
  before: History;
  judgement: Judgement;
  /** The changed files that it covers. */
  files: string[];
  /** Set if the verdict comes from the merge with this base, and the branch alone would get another. */
  mergedWith: string | undefined;
}

export function reasonOf({ name, judgement, files, changelog, before, mergedWith }: JudgedChangelog): string {
  const merged = mergedWith ? `Once merged with ${mergedWith}, ` : '';
  switch (judgement.verdict) {
    case 'released':
      return `${name} has the new release ${releaseName(judgement.release)}.`;
    case 'added':
      return `${name} has ${count(judgement.entries.length, 'new entry', 'new entries')}.`;
    case 'updated':
      return judgement.reverted
        ? `The revert takes ${countEntries(judgement.entries.length)} out of ${name}.`
        : `${name} has ${count(judgement.entries.length, 'updated entry', 'updated entries')}.`;
    case 'misplaced': {
      const releases = unique(judgement.misplaced.map(({ release }) => releaseName(release))).join(' and ');
      return `${merged}${name} ${mergedWith ? 'would gain' : 'gains'} an entry under ${releases}, which is already released.`;
    }
    case 'missing': {
      const changed =
        files.slice(0, 3).join(', ') + (files.length > 3 ? ` and ${files.length - 3} more` : '');
      const state = changelog || before.releases.length === 0 ? 'has no new entry' : 'is gone';
      return `${merged}${name} ${state}, and this change touches ${changed}.`;
    }
  }
}

/** Why an edit to the changelog did not count. */
function whyNot({ judgement, changelog, before }: JudgedChangelog): string {
  if (judgement.verdict !== 'missing' || !changelog) return '';
  if (judgement.copy) {
    return ` ${quote(judgement.copy.text)} does not count: the changelog already has those words.`;
  }
  if (judgement.removed) return ' Taking an entry out counts only in a change titled "Revert …".';
  if (judgement.historyEdited) return ' An edit to a release that is out does not count.';
  const old = before.releases[0]?.source.text;
  return old === undefined || old === changelog.source.text
    ? ''
    : ' The file was edited, but an entry is a list item under Unreleased, with new words: layout, comments, prose and placeholders do not count.';
}

export interface Suggestion {
  /** Where the line goes. */
  place: string;
  line: string;
}

/** The message that blocks a change without an entry. */
export function entryRequired(
  found: JudgedChangelog,
  { place, line }: Suggestion,
  skipLabel: string | undefined,
): Message {
  const skip =
    skipLabel === undefined
      ? ''
      : `\n\nIf users will not notice this change, give it the label "${skipLabel}".`;
  const help = `Add a line such as this under ${place}:\n\n${line}${skip}`;
  const { changelog, name } = found;
  const at = (changelog?.unreleased ?? changelog?.releases[0])?.heading ?? spanAt(0);
  const message = `This change needs a changelog entry.${whyNot(found)}`;
  return toMessage(changelog?.source ?? new Source(name, ''), 'entry-required', 'error', {
    at,
    message,
    help,
  }).message;
}

export function entriesMisplaced({ judgement, changelog, name, mergedWith }: JudgedChangelog): Message[] {
  if (judgement.verdict !== 'misplaced') return [];
  // After a trial merge, the place to point at is the one in the branch's own file.
  const own = new Map(
    mergedWith
      ? changelog?.releases.flatMap(({ entries }) =>
          entries.map((entry): [string, Entry] => [entry.words, entry]),
        )
      : [],
  );
  return judgement.misplaced.map(({ entry, release }) => {
    const version = releaseName(release);
    const reported = mergedWith
      ? {
          at: own.get(entry.words) ?? spanAt(0),
          message: `${mergedWith} has released ${version} since this branch began, and git would merge ${quote(entry.text)} into that release`,
          help: `Merge ${mergedWith} into this branch or rebase onto it, then run \`changelog-lint gate --fix\`.`,
        }
      : {
          at: entry,
          message: `Unexpected new entry ${quote(entry.text)} under ${version}, which is already released, expected it under Unreleased`,
          help: 'Move it to Unreleased, or run `changelog-lint gate --fix`.',
        };
    const source = mergedWith ? (changelog?.source ?? new Source(name, '')) : release.source;
    return {
      ...toMessage(source, 'entry-misplaced', 'error', reported).message,
      fixable: !mergedWith && release.source === changelog?.source,
    };
  });
}

export function mergeConflict({ changelog, name }: JudgedChangelog, baseName: string): Message {
  return toMessage(changelog?.source ?? new Source(name, ''), 'merge-conflict', 'warning', {
    at: changelog?.unreleased?.heading ?? spanAt(0),
    message: `This file would conflict with ${baseName}, so the verdict is that of the branch alone`,
    help: `Merge ${baseName} into this branch, and keep your entry under Unreleased.`,
  }).message;
}
