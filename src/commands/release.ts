import { chooseVersion } from '../author/choose-version.js';
import { editJson, promoteJson } from '../author/json-log.js';
import { type Page, revise } from '../author/page.js';
import { type NewRelease, promote, releaseHeading } from '../author/promote.js';
import { weekOf } from '../changelog/dates.js';
import type { Release } from '../changelog/model.js';
import { hasContent } from '../changelog/releases.js';
import { ChangelogLintError } from '../errors.js';
import { child, nodeSpan, readJsonTree } from '../json/tree.js';
import { footerOf } from '../links/footer.js';
import { releaseTags } from '../links/release-tags.js';
import type { Changes } from '../project/changes.js';
import { releaseFileName, type Target } from '../project/discover.js';
import { folderOf, joinPath } from '../project/paths.js';
import { chooseTarget } from '../project/select.js';
import { Site } from '../project/site.js';
import { applyEdits, replace } from '../text/edits.js';
import { Source } from '../text/source.js';
import { countEntries } from '../text/words.js';
import {
  checkDate,
  finish,
  finishedText,
  jsonFilesOf,
  markdownPageOf,
  type WriteOptions,
  type WriteResult,
} from './writing.js';

export interface ReleaseOptions extends WriteOptions {
  /** A version, or `major`, `minor` or `patch`. By default, proposed from the entries. */
  version?: string | undefined;
  /** YYYY-MM-DD; by default, today. */
  date?: string | undefined;
}

/** Promotes Unreleased. It never commits, tags or pushes. */
export function release(options: ReleaseOptions = {}): WriteResult & NewRelease & { reason?: string } {
  const date = checkDate(options.date);
  const site = Site.open(options);
  const target = chooseTarget(site, options.file);
  const page = markdownPageOf(site, target);
  const history = site.history(target);
  const open = history.releases.find(({ unreleased }) => unreleased);
  if (
    !open ||
    !hasContent(open) ||
    (open.entries.length === 0 && open.blocks.some(({ type }) => type === 'html'))
  ) {
    throw new ChangelogLintError(
      `Unreleased is empty in ${site.workspace.display(target.file)}, so there is nothing to release. Add an entry with \`changelog-lint add\`.`,
    );
  }
  const latest = history.released[0]?.version;
  const versioning =
    page?.style.versioning ?? (weekOf(latest ?? '') ? 'weekly' : site.settings.style.versioning);
  const tagged = () =>
    page && releaseTags(footerOf(page.changelog, page.project), page.project).at(-1)?.version;
  const { version, reason } = chooseVersion(history, open, {
    wanted: options.version,
    date,
    versioning,
    tagged,
  });

  const changes = page ? markdownChanges(page, target, open, { version, date }) : (new Map() as Changes);
  for (const [file, changelog] of jsonFilesOf(site, target)) {
    const day = versioning === 'weekly' ? (weekOf(version) ?? date) : date;
    changes.set(
      file,
      editJson(changelog, (log) => promoteJson(log, version, day)),
    );
  }
  if (site.settings.rules.some(({ rule }) => rule.id === 'package-version')) {
    setManifestVersion(site, target, version, changes);
  }
  const summary = `Released ${version} with ${countEntries(open.entries.length)}${reason ? `: ${reason}` : ''}. Nothing was committed or tagged.`;
  return { ...finish(site, target, changes, summary, options), version, date, ...(reason && { reason }) };
}

function markdownChanges(page: Page, target: Target, open: Release, release: NewRelease): Changes {
  if (!page.readOptions?.only) {
    return new Map([[target.file, finishedText(promote(page, open, release), release.date)]]);
  }
  const titled = revise(
    page,
    replace(open.heading, releaseHeading(page, release) + (open.heading.end === 0 ? '\n\n' : '')),
  );
  const file = joinPath(folderOf(target.file), releaseFileName(page.style, release));
  return new Map([
    [file, titled.changelog.source.text],
    [target.file, undefined],
  ]);
}

function setManifestVersion(site: Site, target: Target, version: string, changes: Changes): void {
  const path = site.project(target.file).manifest()?.path;
  const text = path && site.snapshot.text(path);
  const node = text && child(readJsonTree(new Source(path, text)).root, 'version');
  if (node) changes.set(path, applyEdits(text, [replace(nodeSpan(node), JSON.stringify(version))]));
}
