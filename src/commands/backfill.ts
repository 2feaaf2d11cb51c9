import { entryText } from '../author/add-entry.js';
import type { GroupChoice } from '../author/groups.js';
import { addEntries, insertRelease, linkReleases, requireRelease } from '../author/insert-release.js';
import { addJsonEntry, editJson, insertJsonRelease } from '../author/json-log.js';
import { type Page, revise } from '../author/page.js';
import { findRelease, type NewRelease, releaseHeading } from '../author/promote.js';
import { today } from '../changelog/dates.js';
import { isJsonPath } from '../changelog/read.js';
import { isPrerelease, versionKey } from '../changelog/versions.js';
import { draftNotes } from '../commits/draft.js';
import { ChangelogLintError } from '../errors.js';
import { isShallow } from '../git/fetch.js';
import { readTags } from '../git/history.js';
import { footerOf } from '../links/footer.js';
import { releaseTags } from '../links/release-tags.js';
import { versionsOf } from '../links/tags.js';
import type { Changes } from '../project/changes.js';
import { releaseFileName, standalone, type Target } from '../project/discover.js';
import { folderOf, joinPath } from '../project/paths.js';
import { chooseTarget } from '../project/select.js';
import { Site } from '../project/site.js';
import { insert, replace } from '../text/edits.js';
import { count } from '../text/words.js';
import { jsonEntryFor } from './add.js';
import { groupNotes, landingsIn } from './draft.js';
import {
  finish,
  finishedText,
  jsonFilesOf,
  openPage,
  type WriteOptions,
  type WriteResult,
} from './writing.js';

export interface BackfillOptions extends WriteOptions {
  onProgress?: ((done: number, total: number, tag: string) => void) | undefined;
}

type Rebuilt = NewRelease & { choices: GroupChoice[] };

/** Writes one release for each tag that the changelog lacks. */
export function backfill(options: BackfillOptions = {}): WriteResult & { versions: string[] } {
  const site = Site.open(options);
  const git = site.workspace.requireGit('--backfill');
  if (isShallow(git)) {
    throw new ChangelogLintError(
      '--backfill needs the whole history, and this clone is shallow. Run `git fetch --unshallow --tags`.',
    );
  }
  const isNew = options.file === undefined && site.targets().length === 0;
  const target = isNew ? standalone(site.settings.style.file) : chooseTarget(site, options.file);
  const page = openPage(site, target.file, true);
  if (page.style.versioning === 'monthly') {
    throw new ChangelogLintError(
      'This changelog goes by month, so tags give it no releases. Use `draft FROM..TO`.',
    );
  }
  const tags = releaseTags(footerOf(page.changelog, page.project), page.project);
  if (tags.length === 0) {
    throw new ChangelogLintError(
      'This clone has no version tags to rebuild a history from. Run `git fetch --tags`.',
    );
  }

  const history = site.history(target);
  const known = new Set(history.released.flatMap(versionsOf).map(versionKey));
  const listsPrereleases =
    history.released.length === 0 || history.released.some(({ version }) => isPrerelease(version ?? ''));
  const listed = tags.filter(({ version }) => listsPrereleases || !isPrerelease(version));
  const missing = listed.filter(({ version }) => !known.has(versionKey(version)));
  const dates = readTags(git);
  const releases = missing.map((current, index): Rebuilt => {
    options.onProgress?.(index, missing.length, current.tag);
    const landings = landingsIn(site, target, listed[listed.indexOf(current) - 1]?.tag, current.tag);
    const { notes } = draftNotes(landings, history, ({ commits }) => commits.every(({ picked }) => picked));
    return {
      version: current.version,
      date: dates.get(current.tag) ?? today(),
      choices: groupNotes(site, target, page, notes),
    };
  });

  const changes =
    isJsonPath(target.file) || releases.length === 0
      ? (new Map() as Changes)
      : markdownChanges(site, target, page, releases);
  for (const [file, changelog] of jsonFilesOf(site, target)) {
    const text = editJson(changelog, (log) => {
      for (const { version, date, choices } of releases) {
        const release = insertJsonRelease(log, { version, date, groups: {} });
        for (const choice of choices) {
          addJsonEntry(
            log,
            release,
            choice.name,
            jsonEntryFor(choice, file === target.file ? undefined : entryText(page, choice)),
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
    ...finish(site, target, changes, summary, options),
    versions: releases.map(({ version }) => version),
  };
}

function markdownChanges(site: Site, target: Target, start: Page, releases: Rebuilt[]): Changes {
  const fill = (page: Page, { version, choices }: Rebuilt) => {
    const filled = addEntries(page, (current) => requireRelease(current, version), choices);
    const end = findRelease(filled, version)?.heading.end ?? 0;
    return choices.length > 0
      ? filled
      : revise(filled, insert(end, '\n\nThis release has no changes for users.'));
  };
  if (start.readOptions?.only) {
    return new Map(
      releases.map((release) => {
        const file = joinPath(folderOf(target.file), releaseFileName(start.style, release));
        const blank = openPage(site, file);
        const titled = revise(
          blank,
          replace(requireRelease(blank, release.version).heading, releaseHeading(blank, release)),
        );
        return [file, fill(titled, release).changelog.source.text];
      }),
    );
  }
  const filled = releases.reduce((page, release) => fill(insertRelease(page, release), release), start);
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
