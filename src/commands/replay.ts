import { withoutRewordings } from '../changelog/entries/compare.js';
import { twinOf } from '../changelog/entries/pairing.js';
import { noChangelogError } from '../changelog/files.js';
import type { Release } from '../changelog/model.js';
import { releaseName } from '../changelog/releases.js';
import { unique } from '../collections.js';
import type { Config } from '../config/config.js';
import { isExpected } from '../errors.js';
import { fragmentFolders } from '../gate/fragments.js';
import type { JudgedChangelog } from '../gate/judge-changelog.js';
import { findPairs } from '../gate/pairs.js';
import { type PastChange, suggestTuning, type Tuning } from '../gate/tuning.js';
import type { Verdict } from '../gate/verdict.js';
import { tagFinder } from '../links/release-tags.js';
import { isError } from '../lint/message.js';
import { openChange } from '../repository/change.js';
import { type PastPullRequest, readPast } from '../repository/past.js';
import { type CommonOptions, loadConfig, Revision } from '../repository/revision.js';
import { evaluate } from './gate.js';
import { splitRange } from './shared/range.js';

export interface ReplayOptions extends CommonOptions {
  /** `FROM..TO`. By default, the history of HEAD. */
  range?: string | undefined;
  /** The most changes to judge: 100, unless a range is given. */
  last?: number | undefined;
  onProgress?: ((done: number, total: number, title: string) => void) | undefined;
}

export interface ReplayedChange {
  commit: string;
  title: string;
  /** `unjudged` where the gate would have exited with 2, as before there was a changelog. */
  verdict: Verdict | 'unjudged';
  reason: string;
  blocked: boolean;
  /** The ids of the errors that block it. */
  errors: string[];
}

export interface ReplayResult {
  /** Newest first. */
  changes: ReplayedChange[];
  /** Entries that were filed under a release which had shipped, and are there still. */
  misplaced: { commit: string; file: string; line: number; release: string; text: string }[];
  /** Values to add to the gate's settings. */
  suggestions: Record<Tuning['key'], string[]>;
  counts: Tuning[];
  /** The suggestions as config to paste. */
  config: Pick<Config, 'gate'>;
  /** A shallow clone ended the replay early. */
  cutShort: boolean;
}

/** Judges past changes as the gate would have, with today's config. It writes nothing. */
export function replay(options: ReplayOptions = {}): ReplayResult {
  const now = Revision.open(options);
  const git = now.repository.requireGit('`replay`');
  if (now.targets().length === 0 && !now.paths().some(fragmentFolders(now))) throw noChangelogError();

  const config = loadConfig(now.snapshot, options.config)?.config ?? {};
  const { from, to } = splitRange(options.range ?? '');
  const { past, isCutShort } = readPast(git, from, to, options.last ?? (from ? undefined : 100));
  const replayed = past.map((one, index) => {
    options.onProgress?.(index, past.length, one.pullRequest.title);
    return replayOne(one, { ...options, config }, now);
  });

  const counts = suggestTuning(replayed.flatMap(({ seen }) => seen ?? []));
  const valuesOf = (key: Tuning['key']) => counts.filter((one) => one.key === key).map(({ value }) => value);
  const suggestions = {
    ignore: valuesOf('ignore'),
    skipAuthors: valuesOf('skipAuthors'),
    skipTypes: valuesOf('skipTypes'),
  };
  // A list replaces its default, so what is pasted repeats the values in force.
  const added = {
    extendIgnore: suggestions.ignore,
    skipAuthors: suggestions.skipAuthors,
    skipTypes: suggestions.skipTypes,
  };
  const lists = Object.entries(added).flatMap(([key, values]) =>
    values.length > 0 ? [[key, [...now.settings.gate[key as keyof typeof added], ...values]] as const] : [],
  );
  return {
    changes: replayed.map(({ change }) => change),
    misplaced: replayed.flatMap(({ misplaced }) => misplaced ?? []),
    suggestions,
    counts,
    config: { gate: Object.fromEntries(lists) },
    cutShort: isCutShort,
  };
}

function replayOne(
  { commit, pullRequest, known }: PastPullRequest,
  options: CommonOptions,
  now: Revision,
): { change: ReplayedChange; seen?: PastChange; misplaced?: ReplayResult['misplaced'] } {
  const { title, author } = pullRequest;
  try {
    const change = openChange({ ...options, head: commit }, known);
    const { result, outcome } = evaluate(change, findPairs(change), pullRequest);
    const { verdict, reason, judged } = outcome;
    const errors = unique(result.messages.filter(isError).map(({ ruleId }) => ruleId));
    const lacking = judged
      .filter(({ judgement }) => judgement.verdict === 'missing')
      .flatMap(({ files }) => files);
    const hadEntry = verdict === 'added' || verdict === 'updated' || verdict === 'misplaced';
    return {
      change: { commit, title, verdict, reason, blocked: !result.ok, errors },
      seen: {
        title,
        author,
        hadEntry,
        files: hadEntry ? outcome.files : lacking,
        lackedEntry: errors.join() === 'entry-required',
      },
      misplaced: judged
        .flatMap((found) => stillMisplaced(found, known.tags(), now))
        .map((entry) => ({ commit, ...entry })),
    };
  } catch (error) {
    if (!isExpected(error)) throw error;
    return {
      change: { commit, title, verdict: 'unjudged', reason: error.message, blocked: false, errors: [] },
    };
  }
}

function stillMisplaced(
  { judgement, pair: { target }, before }: JudgedChangelog,
  tags: string[],
  now: Revision,
) {
  if (judgement.verdict !== 'misplaced') return [];
  const tagOf = tagFinder(tags, before.released, target.folder);
  // Where a project tags its releases, one that had no tag yet had not shipped.
  const hasShipped = (release: Release) =>
    judgement.tag ?? tagOf(release) ?? !before.released.slice(0, 5).some(tagOf);
  return judgement.misplaced.flatMap(({ entry, release }) => {
    const twin =
      hasShipped(release) && !release.unreleased
        ? twinOf(release, now.changelog(target.file)?.released ?? [])
        : undefined;
    // Its wording may have been mended since.
    const had = new Set(twinOf(release, before.released)?.entries.map(({ words }) => words));
    const still =
      twin?.entries.find(({ words }) => words === entry.words) ??
      twin?.entries.find(
        (other) => !had.has(other.words) && withoutRewordings([entry], [other]).length === 0,
      );
    return still
      ? { file: now.display(target.file), line: still.line, release: releaseName(release), text: still.text }
      : [];
  });
}
