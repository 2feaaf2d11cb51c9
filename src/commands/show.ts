import { contentEnd } from '../author/styled.js';
import type { Changelog, Release } from '../changelog/model.js';
import { compareReleases, releaseName } from '../changelog/releases.js';
import { versionKey, withoutV } from '../changelog/versions.js';
import { lastAtOrBefore, unique } from '../collections.js';
import { ChangelogLintError } from '../errors.js';
import { versionsOf } from '../links/tags.js';
import { type CommonOptions, Revision } from '../repository/revision.js';
import { chooseChangelog } from '../repository/select.js';
import { withoutBlankEdges } from '../syntax/edits.js';
import { describeFault } from '../syntax/json/tree.js';
import { normalizeLabel } from '../syntax/markdown/syntax.js';
import { spanHolding } from '../syntax/source.js';
import { capitalize, quote } from '../syntax/words.js';

export interface ShowOptions extends CommonOptions {
  /** A version, `A..B` for those after A up to B, `unreleased` or `latest`, which is the default. */
  version?: string | undefined;
  all?: boolean | undefined;
  file?: string | undefined;
}

export interface ShownRelease {
  version: string | null;
  unreleased: boolean;
  date: string | null;
  yanked: boolean;
  line: number;
  groups: { name: string | null; entries: { text: string; line: number }[] }[];
}

export function show(options: ShowOptions = {}): { releases: ShownRelease[]; text: string } {
  const revision = Revision.open(options);
  const target = chooseChangelog(revision, options.file);
  const named = options.file === undefined ? undefined : revision.repository.fromArgument(options.file);
  const paths = named
    ? [named]
    : [target.file, ...target.archive].filter((file) => target.archive.length === 0 || revision.has(file));
  const files = paths.map((file) => revision.requireChangelog(file));
  for (const file of files) {
    const fault = file.format === 'json' && file.faults[0];
    if (fault) {
      throw new ChangelogLintError(
        `${file.source.where(fault.offset)}: ${describeFault(file.source, fault)}.`,
      );
    }
  }
  const isRange = options.version?.includes('..') ?? false;
  const chosen = options.all
    ? files.flatMap(({ releases }) => releases)
    : isRange
      ? between(files, options.version ?? '')
      : [choose(files, options.version)];
  for (const file of files) for (const cut of cutsIn(file, chosen)) options.onWarning?.(cut);
  const notes = files.flatMap((file) =>
    notesOf(
      file,
      chosen.filter(({ source }) => source === file.source),
      options.all === true || isRange,
    ),
  );
  return { releases: chosen.map(shown), text: notes.length > 0 ? `${notes.join('\n\n')}\n` : '' };
}

function choose(files: Changelog[], wanted: string | undefined): Release {
  const releases = files.flatMap((file) => file.releases);
  const [latest] = files.flatMap(({ released }) => released);
  const [open] = files.flatMap((file) => file.open);
  const word = wanted?.toLowerCase();
  const version = withoutV(wanted ?? '');
  const byVersion = () =>
    releases.find((release) => release.version === version) ??
    releases.find(
      (release) =>
        /^\d/.test(version) && versionsOf(release).some((other) => versionKey(other) === versionKey(version)),
    );
  const release =
    word === undefined
      ? (latest ?? open)
      : word === 'latest'
        ? latest
        : word === 'unreleased'
          ? open
          : byVersion();
  if (release) return release;
  const known =
    releases.length > 0
      ? `It has ${releases.slice(0, 5).map(releaseName).join(', ')}${releases.length > 5 ? ', …' : ''}.`
      : 'It has none yet.';
  throw new ChangelogLintError(
    `${files[0]?.source.path ?? ''} has no release "${wanted ?? 'latest'}". ${known}`,
  );
}

/** What an upgrade brings: by version, so that a backport listed in between is left out. */
function between(files: Changelog[], range: string): Release[] {
  const [from = '', to = ''] = range.split(/\.{2,3}/);
  const [start, end] = [from ? choose(files, from) : undefined, choose(files, to || 'latest')];
  if (start && !end.unreleased && (start.unreleased || compareReleases(start, end) > 0)) {
    throw new ChangelogLintError(
      `${releaseName(start)} comes after ${releaseName(end)}. Give the older one first: ${to || 'latest'}..${from}.`,
    );
  }
  const isInside = (release: Release) =>
    (!start || (!start.unreleased && compareReleases(release, start) > 0)) &&
    (end.unreleased || compareReleases(release, end) <= 0);
  return [...(end.unreleased ? [end] : []), ...files.flatMap(({ released }) => released).filter(isInside)];
}

/** A heading between two releases that is neither ends the upper one, perhaps by mistake. */
function cutsIn(changelog: Changelog, chosen: Release[]): string[] {
  if (changelog.format === 'json') return [];
  const { blocks, releases, source } = changelog;
  const wanted = new Set(chosen);
  return releases.flatMap((release, index) => {
    const after = lastAtOrBefore(blocks, release.end, ({ start }) => start) + 1;
    const next = wanted.has(release)
      ? blocks.slice(after, after + 200).find(({ type }) => type !== 'definition')
      : undefined;
    const following = blocks[lastAtOrBefore(blocks, next?.start ?? 0, ({ start }) => start) + 1];
    const limit = releases[index + 1]?.start ?? Infinity;
    if (!next || next.start >= limit || !following || following.start >= limit) return [];
    const name = quote(source.text.slice(next.contentStart, next.contentEnd));
    return `${source.where(next.start)}: ${releaseName(release)} ends at the heading ${name}, so what is under that is not shown. If it belongs to the release, make the heading deeper.`;
  });
}

function shown({ version, unreleased, date, yanked, line, groups }: Release): ShownRelease {
  const listed = groups.filter(({ name, entries }) => name !== null || entries.length > 0);
  const plain = listed.map(({ name, entries }) => ({
    name,
    entries: entries.map((entry) => ({ text: entry.text, line: entry.line })),
  }));
  return { version, unreleased, date, yanked, line, groups: plain };
}

/** The releases as written, followed by the definitions that they use, so that their links work elsewhere. */
function notesOf(changelog: Changelog, releases: Release[], withHeadings: boolean): string[] {
  if (changelog.format === 'json') {
    return releases.flatMap((release) => [
      ...(withHeadings ? [`## ${releaseName(release)}${release.date ? ` - ${release.date}` : ''}`] : []),
      ...release.groups.map(
        ({ name, entries }) =>
          `### ${capitalize(name ?? '')}\n\n${entries.map(({ text }) => `- ${text}`).join('\n')}`,
      ),
    ]);
  }
  const { source } = changelog;
  const spans = releases.map((release) => ({
    start: withHeadings ? release.start : release.heading.end,
    end: contentEnd(release),
  }));
  const notes = spans.map((span) => withoutBlankEdges(source.slice(span))).filter(Boolean);
  const labels = notes.flatMap((text) =>
    Array.from(text.matchAll(/\[([^[\]]+)\](?![(:])/g), (match) => normalizeLabel(match[1] ?? '')),
  );
  const used = unique(labels)
    .flatMap((id) => changelog.definitionOf(id) ?? [])
    .filter(({ start }) => !spanHolding(spans, start));
  return used.length > 0 ? [...notes, used.map((definition) => source.slice(definition)).join('\n')] : notes;
}
