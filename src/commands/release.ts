import { declaredByGathering } from '../author/gather.js';
import { declaredByRelease } from '../author/guard/declared.js';
import { declare } from '../author/guard/losses.js';
import { editJson, promoteJson } from '../author/json-log.js';
import { openReleaseOf } from '../author/open-release.js';
import { finalVersion, prereleasesOf, releaseSections, sectionsToRelease } from '../author/open-sections.js';
import { type NewRelease, releaseHeading } from '../author/promote.js';
import { revise, type StyledChangelog } from '../author/styled.js';
import type { Changelog, Release } from '../changelog/model.js';
import { numberingOf, NUMBERINGS } from '../changelog/numbering/index.js';
import { hasContent, releaseName } from '../changelog/releases.js';
import { ChangelogLintError } from '../errors.js';
import type { Place } from '../layout/place.js';
import { releaseFileName } from '../layout/release-files.js';
import { footerOf } from '../links/footer.js';
import { releaseTags } from '../links/release-tags.js';
import { Revision } from '../repository/revision.js';
import { chooseChangelog } from '../repository/select.js';
import { applyEdits, replace } from '../syntax/edits.js';
import { child, nodeSpan, readJsonTree } from '../syntax/json/tree.js';
import { folderOf, joinPath } from '../syntax/paths.js';
import { Source } from '../syntax/source.js';
import { count, countEntries } from '../syntax/words.js';
import { foldersOf, withFragmentsGathered } from './shared/fragments.js';
import {
  checkDate,
  finish,
  finishedText,
  jsonFilesOf,
  type NewTexts,
  styledOf,
  type WriteOptions,
  type WriteResult,
} from './shared/writing.js';

export interface ReleaseOptions extends WriteOptions {
  /** A version, or `major`, `minor` or `patch`. By default, proposed from the entries. */
  version?: string | undefined;
  /** YYYY-MM-DD; by default, today. */
  date?: string | undefined;
  /** Gathers the version's prereleases into it. */
  rollUp?: boolean | undefined;
  /** Releases an Unreleased that has nothing in it. */
  allowEmpty?: boolean | undefined;
}

/** Promotes Unreleased. It never commits, tags or pushes. */
export function release(options: ReleaseOptions = {}): WriteResult & NewRelease & { reason?: string } {
  const date = checkDate(options.date);
  const opened = Revision.open(options);
  const target = chooseChangelog(opened, options.file);
  if (options.file === undefined) refuseOtherTools(opened, target);
  const { revision, files: gathered } = withFragmentsGathered(opened, target, date);
  const styled = styledOf(revision, target);
  const history = revision.currentHistory(target);
  const { style } = revision.settings;
  const numbering = styled
    ? NUMBERINGS[styled.style.versioning]
    : numberingOf(history.released[0], style.versioning);
  const wanted = options.version ?? (options.rollUp ? finalVersion(history) : undefined);
  const sections = sectionsToRelease(
    history,
    wanted,
    revision.display(target.file),
    Boolean(options.rollUp) || Boolean(options.allowEmpty),
  );
  const tagged = () =>
    styled && releaseTags(footerOf(styled.changelog, styled.project), styled.project).at(-1)?.version;
  const { version, reason } = numbering.choose({
    history,
    open: sections.find(hasContent) ?? sections[0],
    wanted,
    date,
    tagged,
  });
  const prereleases = options.rollUp ? prereleasesOf(history, version) : [];
  const rolledUp = prereleases.map(releaseName);

  const changes: NewTexts = styled
    ? markdownChanges(styled, target, sections, prereleases, { version, date })
    : new Map<string, string>();
  for (const [file, changelog] of jsonFilesOf(revision, target)) {
    changes.set(
      file,
      editJson(changelog, (log) =>
        promoteJson(log, version, numbering.period(version)?.first ?? date, rolledUp),
      ),
    );
  }
  const manifest = style.setsPackageVersion
    ? setManifestVersion(revision, target, version, changes)
    : undefined;
  for (const file of gathered) changes.set(file, undefined);
  const declared = (changelog: Changelog) =>
    gathered.some((file) => opened.display(file) === changelog.source.path)
      ? declaredByGathering(changelog, version)
      : changelog.source.path === manifest
        ? declare(changelog, { changes: ({ text }) => text.startsWith('version: ') })
        : declaredByRelease(
            changelog,
            [...(changelog.format === 'json' ? changelog.open : sections), ...prereleases],
            version,
          );

  const entries = [...sections, ...prereleases].flatMap((section) => section.entries);
  const stale = history.releases.find(
    (section) => section.unreleased && !history.open.includes(section) && section.entries.length > 0,
  );
  const summary = [
    `Released ${version} with ${countEntries(entries.length)}${reason ? `: ${reason}` : ''}.`,
    rolledUp.length > 0 && `It takes the place of ${rolledUp.join(', ')}.`,
    gathered.length > 0 && `It gathers and deletes ${count(gathered.length, 'fragment')}.`,
    manifest && `${manifest} now has that version.`,
    stale &&
      `The Unreleased at ${stale.source.where(stale.start)} stands among the releases, so its entries were left there.`,
    'Nothing was committed or tagged.',
  ];
  return {
    ...finish(opened, target, changes, summary.filter(Boolean).join(' '), options, declared),
    version,
    date,
    ...(reason && { reason }),
  };
}

function refuseOtherTools(revision: Revision, target: Place): void {
  const [folder] = foldersOf(revision, target).filter(({ keeper }) => keeper !== 'changelog-lint');
  if (!folder) return;
  const remedy = folder.build
    ? `Run \`${folder.build}\` instead.`
    : 'Run that tool, or pass --file to release only what the changelog itself holds.';
  throw new ChangelogLintError(
    `${revision.display(target.file)} is built by ${folder.keeper} from the fragments in ${revision.display(folder.path)}/, so nothing was written. ${remedy}`,
  );
}

function markdownChanges(
  styled: StyledChangelog,
  target: Place,
  sections: Release[],
  prereleases: Release[],
  release: NewRelease,
): NewTexts {
  const [open] = sections;
  if (!styled.readOptions?.only) {
    return new Map([
      [target.file, finishedText(releaseSections(styled, sections, prereleases, release), release.date)],
    ]);
  }
  if (prereleases.length > 0) {
    throw new ChangelogLintError(
      'Each release has a file of its own here, so --roll-up cannot gather them. Merge the files by hand.',
    );
  }
  const heading = (open ?? openReleaseOf(styled)).heading;
  const titled = revise(
    styled,
    replace(heading, releaseHeading(styled, release) + (heading.end === 0 ? '\n\n' : '')),
  );
  const file = joinPath(folderOf(target.file), releaseFileName(styled.style, release));
  return new Map([
    [file, titled.changelog.source.text],
    [target.file, undefined],
  ]);
}

/** Returns the manifest's name, if there is one with a version. */
function setManifestVersion(
  revision: Revision,
  target: Place,
  version: string,
  changes: NewTexts,
): string | undefined {
  const path = revision.project(target.file).manifest()?.path;
  const text = path && revision.text(path);
  const node = text && child(readJsonTree(new Source(path, text)).root, 'version');
  if (!node) return undefined;
  changes.set(path, applyEdits(text, [replace(nodeSpan(node), JSON.stringify(version))]));
  return revision.display(path);
}
