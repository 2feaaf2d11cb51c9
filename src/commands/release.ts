import { editJson, promoteJson } from '../author/json-log.js';
import { type NewRelease, promote, releaseHeading } from '../author/promote.js';
import { revise, type StyledChangelog } from '../author/styled.js';
import type { ChangelogFiles } from '../changelog/files.js';
import type { Release } from '../changelog/model.js';
import { numberingOf, NUMBERINGS } from '../changelog/numbering/index.js';
import { hasContent } from '../changelog/releases.js';
import { ChangelogLintError } from '../errors.js';
import { footerOf } from '../links/footer.js';
import { releaseTags } from '../links/release-tags.js';
import { releaseFileName } from '../repository/discover.js';
import { Revision } from '../repository/revision.js';
import type { NewTexts } from '../repository/save.js';
import { chooseChangelog } from '../repository/select.js';
import { applyEdits, replace } from '../syntax/edits.js';
import { child, nodeSpan, readJsonTree } from '../syntax/json/tree.js';
import { folderOf, joinPath } from '../syntax/paths.js';
import { Source } from '../syntax/source.js';
import { countEntries } from '../syntax/words.js';
import {
  checkDate,
  finish,
  finishedText,
  jsonFilesOf,
  styledMarkdownOf,
  type WriteOptions,
  type WriteResult,
} from './shared/writing.js';

export interface ReleaseOptions extends WriteOptions {
  /** A version, or `major`, `minor` or `patch`. By default, proposed from the entries. */
  version?: string | undefined;
  /** YYYY-MM-DD; by default, today. */
  date?: string | undefined;
}

/** Promotes Unreleased. It never commits, tags or pushes. */
export function release(options: ReleaseOptions = {}): WriteResult & NewRelease & { reason?: string } {
  const date = checkDate(options.date);
  const revision = Revision.open(options);
  const target = chooseChangelog(revision, options.file);
  const styled = styledMarkdownOf(revision, target);
  const history = revision.history(target);
  const open = history.releases.find(({ unreleased }) => unreleased);
  if (
    !open ||
    !hasContent(open) ||
    (open.entries.length === 0 && open.blocks.some(({ type }) => type === 'html'))
  ) {
    throw new ChangelogLintError(
      `Unreleased is empty in ${revision.display(target.file)}, so there is nothing to release. Add an entry with \`changelog-lint add\`.`,
    );
  }
  const numbering = styled
    ? NUMBERINGS[styled.style.versioning]
    : numberingOf(history.released[0], revision.settings.style.versioning);
  const tagged = () =>
    styled && releaseTags(footerOf(styled.changelog, styled.project), styled.project).at(-1)?.version;
  const { version, reason } = numbering.choose({ history, open, wanted: options.version, date, tagged });

  const changes = styled ? markdownChanges(styled, target, open, { version, date }) : (new Map() as NewTexts);
  for (const [file, changelog] of jsonFilesOf(revision, target)) {
    const day = numbering.period(version)?.first ?? date;
    changes.set(
      file,
      editJson(changelog, (log) => promoteJson(log, version, day)),
    );
  }
  if (revision.settings.style.setsPackageVersion) {
    setManifestVersion(revision, target, version, changes);
  }
  const summary = `Released ${version} with ${countEntries(open.entries.length)}${reason ? `: ${reason}` : ''}. Nothing was committed or tagged.`;
  return { ...finish(revision, target, changes, summary, options), version, date, ...(reason && { reason }) };
}

function markdownChanges(
  styled: StyledChangelog,
  target: ChangelogFiles,
  open: Release,
  release: NewRelease,
): NewTexts {
  if (!styled.readOptions?.only) {
    return new Map([[target.file, finishedText(promote(styled, open, release), release.date)]]);
  }
  const titled = revise(
    styled,
    replace(open.heading, releaseHeading(styled, release) + (open.heading.end === 0 ? '\n\n' : '')),
  );
  const file = joinPath(folderOf(target.file), releaseFileName(styled.style, release));
  return new Map([
    [file, titled.changelog.source.text],
    [target.file, undefined],
  ]);
}

function setManifestVersion(
  revision: Revision,
  target: ChangelogFiles,
  version: string,
  changes: NewTexts,
): void {
  const path = revision.project(target.file).manifest()?.path;
  const text = path && revision.text(path);
  const node = text && child(readJsonTree(new Source(path, text)).root, 'version');
  if (node) changes.set(path, applyEdits(text, [replace(nodeSpan(node), JSON.stringify(version))]));
}
