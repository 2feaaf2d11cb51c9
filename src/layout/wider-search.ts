import { isHeadless } from '../changelog/read/headless.js';
import { compareVersions } from '../changelog/versions.js';
import { groupBy } from '../collections.js';
import { isNotOurs } from '../syntax/file-kinds.js';
import { folderOf, nameOf } from '../syntax/paths.js';
import { type Place, standalone, type Surveyed } from './place.js';
import { isRetired, isSignpost } from './signposts.js';

const WORD = "change[-_ ]?logs?|changes|history|news|release[-_ ]?notes?|releases?|relnotes|what'?s[-_ ]?new";
const EXTENSION = String.raw`(?:\.(?:md|markdown|mdx|rst|txt|adoc|asciidoc|rdoc))?`;
const SERIES = String.raw`v?(\d+(?:[._-](?:\d+|x))*)`;
const OTHER_NAME = new RegExp(String.raw`(?:^|/)(?:${WORD})(?:[-_.]?${SERIES})?${EXTENSION}$`, 'i');
const IN_NAMED_FOLDER = new RegExp(
  String.raw`(?:^|/)(?:${WORD})/(?:(?:(?:${WORD}|version)[-_])?${SERIES}(?:-notes)?|version|index|unreleased|dev|latest)${EXTENSION}$`,
  'i',
);
/** Maven's changes plugin reads this file. */
const MAVEN = /(?:^|\/)src\/changes\/changes\.xml$/;
/** From such a folder down, a path says nothing of which code a file is about. */
const ABOUT_THE_REST = new RegExp(
  String.raw`(?:^|/)(?:src/)?(?:docs?|documentation|website|site|\.github|${WORD})(?:/.*)?$`,
  'i',
);
const COPIES =
  /(?:^|\/)(?:i18n|l10n|locales?|translations?|versioned_docs|blog|examples?|debian|\w*templates?)\//i;
/** The files of a series that may still take entries. */
const LIVE_SERIES = 5;

export function hasOtherName(file: string): boolean {
  return (
    (OTHER_NAME.test(file) || IN_NAMED_FOLDER.test(file) || MAVEN.test(file)) &&
    !isNotOurs(file) &&
    !COPIES.test(file)
  );
}

/** The folder that a file among the documentation is about. */
export function subjectOf(folder: string): string {
  return folder.replace(ABOUT_THE_REST, '');
}

const seriesOf = (file: string) =>
  (OTHER_NAME.exec(file) ?? IN_NAMED_FOLDER.exec(file))?.[1]?.replace(/[_-]/g, '.');

/** Changelogs in other markups, under other names or deep in the docs, for the folders that `needsOne`. */
export function searchWider(tree: Surveyed, files: string[], needsOne: (folder: string) => boolean): Place[] {
  const bySubject = groupBy(files, (file) => subjectOf(folderOf(file)));
  return [...bySubject].flatMap(([folder, all]) => {
    if (!needsOne(folder)) return [];
    const series = all
      .filter(seriesOf)
      .sort((a, b) => compareVersions(seriesOf(b) ?? '', seriesOf(a) ?? ''))
      .slice(0, LIVE_SERIES);
    const single = all
      .filter((file) => !seriesOf(file))
      .sort((a, b) => a.split('/').length - b.split('/').length);
    // Maven writes the release notes from its own file.
    const candidates = single.some((file) => MAVEN.test(file))
      ? single.filter((file) => MAVEN.test(file))
      : [...single, ...series];
    tree.preload(candidates);
    const isOpen = (file: string) => Number(tree.peek(file)?.unreleased !== undefined);
    const real = candidates.filter((file) => readsAsReleases(tree, file));
    // Beside the project's own file, pages of the docs tell of the past, unless they have something pending.
    const isOwn = (file: string) => folderOf(file) === folder && !isRetired(tree.peek(file));
    return real
      .filter((file) => isOwn(file) || isOpen(file) || !real.some(isOwn))
      .sort((a, b) => isOpen(b) - isOpen(a))
      .map((file) => ({
        ...standalone(file),
        folder,
        isSeries: series.includes(file),
        reason: series.includes(file) ? 'it is one of a series' : 'it reads as releases',
      }));
  });
}

export function readsAsReleases(tree: Surveyed, file: string): boolean {
  const changelog = tree.peek(file);
  if (MAVEN.test(file)) return changelog?.source.text.includes('<release') ?? false;
  const headed = changelog?.releases.filter((release) => !isHeadless(release)) ?? [];
  // A page of news goes by dates, and one about releasing may name a version.
  const isPlainlyOne = /change|notes/i.test(nameOf(file));
  const numbered = headed.filter(
    ({ version, writtenDate, versionSpan }) => version && versionSpan?.start !== writtenDate?.start,
  );
  return (
    !isSignpost(changelog) &&
    ((headed.some(({ unreleased }) => unreleased) && (isPlainlyOne || numbered.length > 0)) ||
      (isPlainlyOne ? headed : numbered).slice(0, 5).filter(({ entries }) => entries.length > 0).length >
        (isPlainlyOne || seriesOf(file) ? 0 : 1))
  );
}
