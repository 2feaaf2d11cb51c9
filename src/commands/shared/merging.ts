import { EMPTY_JSON } from '../../author/json-log.js';
import { mapSides, type MergeLines, type Sides } from '../../author/merge/decide.js';
import { mergeJson } from '../../author/merge/json.js';
import { mergeMarkup, type MergeOutcome } from '../../author/merge/markup.js';
import { twinOf } from '../../changelog/entries/pairing.js';
import type { History, MarkupChangelog, Release } from '../../changelog/model.js';
import { isJsonPath } from '../../changelog/read/index.js';
import { readJson } from '../../changelog/read/json.js';
import { readMarkup } from '../../changelog/read/markup.js';
import { ChangelogLintError, resultOrError } from '../../errors.js';
import { Git } from '../../repository/git/git.js';
import { mergeFile } from '../../repository/git/merge.js';
import { Revision } from '../../repository/revision.js';
import { decode, type Decoded } from '../../syntax/encoding.js';
import { Source } from '../../syntax/source.js';

export interface MergedFile {
  bytes: Buffer;
  conflicts: number;
  /** Why it was merged by its lines, if it was. */
  byLines?: string;
}

/** Merges three versions of a changelog by their entries, or else as git would. */
export function mergeVersions(revision: Revision, file: string, bytes: Sides<Buffer>): MergedFile {
  if (bytes.theirs.equals(bytes.base) || bytes.theirs.equals(bytes.ours)) {
    return { bytes: bytes.ours, conflicts: 0 };
  }
  if (bytes.ours.equals(bytes.base)) return { bytes: bytes.theirs, conflicts: 0 };
  const { git, root, env } = revision.repository;
  const program = git ?? new Git(root, env);
  const name = revision.display(file);
  const decoded = resultOrError(() => mapSides(bytes, (side) => decode(side, name)));
  if (decoded instanceof Error) return { ...mergeFile(program, name, bytes), byLines: decoded.message };

  const texts = mapSides(decoded, ({ text }) => text);
  const byLines = (sides: Sides<string>, union = false) =>
    mergeFile(
      program,
      name,
      mapSides(sides, (text) => Buffer.from(text, 'utf8')),
      union ? ['--union'] : [],
    );
  const outcome = resultOrError(() =>
    byEntries(revision, file, texts, (sides, union) => {
      const { bytes: merged, conflicts } = byLines(sides, union);
      return conflicts > 0 ? undefined : merged.toString();
    }),
  );
  // A side that converted the file's encoding or line ends decides them.
  const sample = ({ encode }: Decoded) => encode('a\n').toString('hex');
  const { encode } =
    sample(decoded.ours) === sample(decoded.base) && sample(decoded.theirs) !== sample(decoded.base)
      ? decoded.theirs
      : decoded.ours;
  if (!(outcome instanceof Error)) return { bytes: encode(outcome.text), conflicts: outcome.conflicts };
  if (!bytes.ours.includes(0)) return { ...mergeFile(program, name, bytes), byLines: outcome.message };
  const lines = byLines(texts);
  return { bytes: encode(lines.bytes.toString()), conflicts: lines.conflicts, byLines: outcome.message };
}

function byEntries(
  revision: Revision,
  file: string,
  texts: Sides<string>,
  mergeLines: MergeLines,
): MergeOutcome {
  const source = (text: string) => new Source(revision.display(file), text);
  if (isJsonPath(file)) {
    return {
      text: mergeJson(
        mapSides({ ...texts, base: texts.base || EMPTY_JSON }, (text) => readJson(source(text))),
      ),
      conflicts: 0,
    };
  }
  if (/^(?:<{7}|>{7})/m.test(texts.base + texts.ours + texts.theirs)) {
    throw new ChangelogLintError('A side has conflict markers of its own.');
  }
  const configured = revision.readOptions(file);
  const ours = readMarkup(source(texts.ours), configured);
  const readOptions = { ...configured, markup: ours.markup };
  const plain = mapSides(texts, (text) =>
    text === texts.ours ? ours : readMarkup(source(text), readOptions),
  );
  if (plain.ours.releases.length + plain.theirs.releases.length === 0) {
    throw new ChangelogLintError('It reads as no releases.');
  }

  const datesOnRelease = isDatedByOneSide(plain);
  const settle = (changelog: MarkupChangelog) => {
    const version = datesOnRelease && undatedTop(changelog)?.version;
    return version
      ? readMarkup(changelog.source, { ...readOptions, settled: { version, unreleased: true } })
      : changelog;
  };
  return mergeMarkup(mapSides(plain, settle), {
    read: (text) => settle(readMarkup(source(text), readOptions)),
    withStyle: (changelog) => revision.withStyle(file, changelog, readOptions),
    mergeLines,
  });
}

/** A side has given the base's top version its date. So in this project, a top version without one is pending. */
function isDatedByOneSide({ base, ours, theirs }: Sides<History>): boolean {
  const top = undatedTop(base);
  return top !== undefined && [ours, theirs].some(({ released }) => twinOf(top, released)?.writtenDate);
}

function undatedTop({ releases: [top] }: History): Release | undefined {
  return top?.version && !top.unreleased && !top.writtenDate ? top : undefined;
}
