import { entryText } from '../author/add-entry.js';
import { draftEntries } from '../author/commits/draft.js';
import type { GroupChoice } from '../author/groups.js';
import { addEntries, insertRelease, linkReleases, requireRelease } from '../author/insert-release.js';
import { addJsonEntry, editJson, insertJsonRelease } from '../author/json-log.js';
import { findRelease, type NewRelease, releaseHeading } from '../author/promote.js';
import { revise, type StyledChangelog } from '../author/styled.js';
import { today } from '../changelog/dates.js';
import { type ChangelogFiles, standalone } from '../changelog/files.js';
import { NUMBERINGS } from '../changelog/numbering/index.js';
import { isJsonPath } from '../changelog/read/index.js';
import { isPrerelease, versionKey } from '../changelog/versions.js';
import { ChangelogLintError } from '../errors.js';
import { footerOf } from '../links/footer.js';
import { releaseTags } from '../links/release-tags.js';
import { versionsOf } from '../links/tags.js';
import { releaseFileName } from '../repository/discover.js';
import { isShallow } from '../repository/git/fetch.js';
import { readTags } from '../repository/git/history.js';
import { Revision } from '../repository/revision.js';
import type { NewTexts } from '../repository/save.js';
import { chooseChangelog } from '../repository/select.js';
import { insert, replace } from '../syntax/edits.js';
import { folderOf, joinPath } from '../syntax/paths.js';
import { count } from '../syntax/words.js';
import { jsonEntryFor } from './add.js';
import { changesIn, chooseGroups } from './draft.js';
import { finish, finishedText, jsonFilesOf, type WriteOptions, type WriteResult } from './shared/writing.js';

export interface BackfillOptions extends WriteOptions {
  onProgress?: ((done: number, total: number, tag: string) => void) | undefined;
}

type Rebuilt = NewRelease & { choices: GroupChoice[] };

/** Writes one release for each tag that the changelog lacks. */
export function backfill(options: BackfillOptions = {}): WriteResult & { versions: string[] } {
  const revision = Revision.open(options);
  const git = revision.repository.requireGit('--backfill');
  if (isShallow(git)) {
    throw new ChangelogLintError(
      '--backfill needs the whole history, and this clone is shallow. Run `git fetch --unshallow --tags`.',
    );
  }
  const isNew = options.file === undefined && revision.targets().length === 0;
  const target = isNew ? standalone(revision.settings.style.file) : chooseChangelog(revision, options.file);
  const styled = revision.styled(target.file);
  if (NUMBERINGS[styled.style.versioning].rolls) {
    throw new ChangelogLintError(
      'This changelog goes by the calendar, so tags give it no releases. Use `draft FROM..TO`.',
    );
  }
  const tags = releaseTags(footerOf(styled.changelog, styled.project), styled.project);
  if (tags.length === 0) {
    throw new ChangelogLintError(
      'This clone has no version tags to rebuild a history from. Run `git fetch --tags`.',
    );
  }

  const history = revision.history(target);
  const known = new Set(history.released.flatMap(versionsOf).map(versionKey));
  const listsPrereleases =
    history.released.length === 0 || history.released.some(({ version }) => isPrerelease(version ?? ''));
  const listed = tags.filter(({ version }) => listsPrereleases || !isPrerelease(version));
  const missing = listed.filter(({ version }) => !known.has(versionKey(version)));
  const dates = readTags(git);
  const releases = missing.map((current, index): Rebuilt => {
    options.onProgress?.(index, missing.length, current.tag);
    const changes = changesIn(revision, target, listed[listed.indexOf(current) - 1]?.tag, current.tag);
    const { entries: drafted } = draftEntries(changes, history, ({ commits }) =>
      commits.every(({ picked }) => picked),
    );
    return {
      version: current.version,
      date: dates.get(current.tag) ?? today(),
      choices: chooseGroups(revision, target, styled, drafted),
    };
  });

  const changes =
    isJsonPath(target.file) || releases.length === 0
      ? (new Map() as NewTexts)
      : markdownChanges(revision, target, styled, releases);
  for (const [file, changelog] of jsonFilesOf(revision, target)) {
    const text = editJson(changelog, (log) => {
      for (const { version, date, choices } of releases) {
        const release = insertJsonRelease(log, { version, date, groups: {} });
        for (const choice of choices) {
          addJsonEntry(
            log,
            release,
            choice.name,
            jsonEntryFor(choice, file === target.file ? undefined : entryText(styled, choice)),
          );
        }
      }
    });
    changes.set(file, text);
  }
  const summary =
    releases.length > 0
      ? `Rebuilt ${count(releases.length, 'release')} from tags.`
      : 'Every tag already has its release.';
  return {
    ...finish(revision, target, changes, summary, options),
    versions: releases.map(({ version }) => version),
  };
}

function markdownChanges(
  revision: Revision,
  target: ChangelogFiles,
  start: StyledChangelog,
  releases: Rebuilt[],
): NewTexts {
  const fill = (styled: StyledChangelog, { version, choices }: Rebuilt) => {
    const filled = addEntries(styled, (current) => requireRelease(current, version), choices);
    const end = findRelease(filled, version)?.heading.end ?? 0;
    return choices.length > 0
      ? filled
      : revise(filled, insert(end, '\n\nThis release has no changes for users.'));
  };
  if (start.readOptions?.only) {
    return new Map(
      releases.map((release) => {
        const file = joinPath(folderOf(target.file), releaseFileName(start.style, release));
        const blank = revision.styled(file);
        const titled = revise(
          blank,
          replace(requireRelease(blank, release.version).heading, releaseHeading(blank, release)),
        );
        return [file, fill(titled, release).changelog.source.text];
      }),
    );
  }
  const filled = releases.reduce((styled, release) => fill(insertRelease(styled, release), release), start);
  // The history is written whole, so it starts a footer however many releases it has.
  const style =
    start.changelog.released.length === 0
      ? { ...start.style, pinned: [...start.style.pinned, 'releaseHeading'] }
      : start.style;
  return new Map([
    [
      target.file,
      finishedText(
        linkReleases(
          { ...filled, style },
          releases.map(({ version }) => version),
        ),
        today(),
      ),
    ],
  ]);
}
