import { entryText } from '../author/add-entry.js';
import type { GroupChoice } from '../author/groups.js';
import { addEntries, insertRelease, linkReleases } from '../author/insert-release.js';
import { addJsonEntry, editJson, insertJsonRelease } from '../author/json-log.js';
import {
  findRelease,
  type NewRelease,
  NO_CHANGES,
  releaseHeading,
  requireRelease,
} from '../author/promote.js';
import { revise, type StyledChangelog } from '../author/styled.js';
import { today } from '../changelog/dates.js';
import { NUMBERINGS } from '../changelog/numbering/index.js';
import { isJsonPath } from '../changelog/read/index.js';
import { isPrerelease, versionKey } from '../changelog/versions.js';
import { ChangelogLintError } from '../errors.js';
import { type Place, standalone } from '../layout/place.js';
import { releaseFileName } from '../layout/release-files.js';
import { footerOf } from '../links/footer.js';
import { releaseTags } from '../links/release-tags.js';
import { versionsOf } from '../links/tags.js';
import { readTags } from '../repository/git/history.js';
import { isShallow } from '../repository/git/shallow.js';
import { Revision } from '../repository/revision.js';
import { chooseChangelog } from '../repository/select.js';
import { insert, replace } from '../syntax/edits.js';
import { folderOf, joinPath } from '../syntax/paths.js';
import { count, countEntries } from '../syntax/words.js';
import { jsonEntryFor, withEntries } from './add.js';
import { startChangelog } from './init-changelog.js';
import { draftRange } from './shared/drafting.js';
import {
  finish,
  finishedText,
  jsonFilesOf,
  type NewTexts,
  type WriteOptions,
  type WriteResult,
} from './shared/writing.js';

export interface BackfillOptions extends WriteOptions {
  onProgress?: ((done: number, total: number, tag: string) => void) | undefined;
}

type Rebuilt = NewRelease & { choices: GroupChoice[] };

/** Writes one release for each tag that the changelog lacks. Without tags, the whole history goes under Unreleased. */
export function backfill(options: BackfillOptions = {}): WriteResult & { versions: string[] } {
  const opened = Revision.open(options);
  const git = opened.repository.requireGit('--backfill');
  if (isShallow(git)) {
    throw new ChangelogLintError(
      '--backfill needs the whole history, and this clone is shallow. Run `git fetch --unshallow --tags`.',
    );
  }
  const { revision, target, created } = withChangelog(opened, options.file);
  const save = (changes: NewTexts, summary: string, versions: string[]) => ({
    ...finish(opened, target, new Map([...created, ...changes]), summary, options),
    versions,
  });
  const styled = revision.styled(target.file);
  if (NUMBERINGS[styled.style.versioning].rolls) {
    throw new ChangelogLintError(
      'This changelog goes by the calendar, so tags give it no releases. Use `draft FROM..TO`.',
    );
  }
  const tags = releaseTags(footerOf(styled.changelog, styled.project), styled.project);
  const history = revision.history(target);
  if (tags.length === 0) {
    if (history.released.length > 0) {
      throw new ChangelogLintError(
        'The changelog has releases, and this clone has no tags for them. Run `git fetch --tags`, or `draft` without --backfill.',
      );
    }
    const { choices } = draftRange(revision, target, styled, { from: undefined, to: 'HEAD' });
    const summary = `There are no version tags, so the whole history went under Unreleased: ${countEntries(choices.length)}.`;
    return save(
      choices.length > 0 ? withEntries(revision, target, choices) : new Map<string, string>(),
      summary,
      [],
    );
  }
  const known = new Set(history.released.flatMap(versionsOf).map(versionKey));
  const listsPrereleases =
    history.released.length === 0 || history.released.some(({ version }) => isPrerelease(version ?? ''));
  const listed = tags.filter(({ version }) => listsPrereleases || !isPrerelease(version));
  const missing = listed.filter(({ version }) => !known.has(versionKey(version)));
  const dates = readTags(git);
  const releases = missing.map((current, index): Rebuilt => {
    options.onProgress?.(index, missing.length, current.tag);
    const { choices } = draftRange(revision, target, styled, {
      from: listed[listed.indexOf(current) - 1]?.tag,
      to: current.tag,
    });
    return { version: current.version, date: dates.get(current.tag) ?? today(), choices };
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
  return save(
    changes,
    summary,
    releases.map(({ version }) => version),
  );
}

/** The changelog to write. Where there is none, it is started as `init` would, in memory. */
function withChangelog(
  opened: Revision,
  file: string | undefined,
): { revision: Revision; target: Place; created: NewTexts } {
  const created = new Map<string, string>();
  if (file !== undefined || opened.layout().places.length > 0) {
    return { revision: opened, target: chooseChangelog(opened, file), created };
  }
  startChangelog(opened, {}, (path, text) => created.set(path, text), []);
  const snapshot = opened.snapshot.onDisk();
  for (const [path, text] of created) snapshot.assume(path, text);
  const [first = '', ...json] = created.keys();
  return {
    revision: new Revision(snapshot, opened.settings),
    target: { ...standalone(first), json },
    created,
  };
}

function markdownChanges(
  revision: Revision,
  target: Place,
  start: StyledChangelog,
  releases: Rebuilt[],
): NewTexts {
  const fill = (styled: StyledChangelog, { version, choices }: Rebuilt) => {
    const filled = addEntries(styled, (current) => requireRelease(current, version), choices);
    const end = findRelease(filled, version)?.heading.end ?? 0;
    return choices.length > 0 ? filled : revise(filled, insert(end, `\n\n${NO_CHANGES}`));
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
  const startsFooter = start.changelog.released.length === 0;
  return new Map([
    [
      target.file,
      finishedText(
        linkReleases(
          filled,
          releases.map(({ version }) => version),
          startsFooter,
        ),
        today(),
      ),
    ],
  ]);
}
