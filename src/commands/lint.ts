import { landingsOf } from '../commits/landings.js';
import { CONFIG_FILES } from '../config/config-file.js';
import { ChangelogLintError } from '../errors.js';
import { readCommits, readTags } from '../git/history.js';
import { Blobs, listSides } from '../git/objects.js';
import { filesOf, hasChangelogName, noChangelogError } from '../project/discover.js';
import { targetOfArgument, targetsHere } from '../project/select.js';
import { type CommonOptions, Site } from '../project/site.js';
import { Snapshot } from '../project/snapshot.js';
import { Workspace } from '../project/workspace.js';
import {
  type CheckOptions,
  type CheckResult,
  fixedText,
  isOk,
  type Job,
  messagesOf,
  saveFixes,
} from './check.js';
import { splitRange } from './range.js';

export interface LintOptions extends CommonOptions, CheckOptions {
  /** By default, the changelogs at or below `cwd`. */
  files?: string[] | undefined;
  /** Reads the index, and reports only what the last commit did not have. */
  staged?: boolean | undefined;
  /** `FROM..TO`: the commits whose pull requests `undocumented-pr` asks for. */
  range?: string | undefined;
}

export interface LinksOptions extends Omit<LintOptions, 'range'> {
  /** Turns on `link-tag`. */
  tags?: boolean | undefined;
}

export function lint(options: LintOptions = {}): CheckResult {
  const rules = options.range ? { 'undocumented-pr': 'error' as const, ...options.rules } : options.rules;
  return check({ ...options, rules }, () => true);
}

/** Runs only the `link-*` rules. */
export function links(options: LinksOptions = {}): CheckResult {
  const rules = options.tags ? { 'link-tag': 'error' as const, ...options.rules } : options.rules;
  return check({ ...options, rules }, (id) => id.startsWith('link-'), options.tags);
}

function check(options: LintOptions, includes: (ruleId: string) => boolean, needsTags = false): CheckResult {
  const workspace = new Workspace(options.cwd);
  const index = options.staged ? readIndex(workspace) : undefined;
  const snapshot = index?.staged ?? Snapshot.ofWorktree(workspace);
  const opened = Site.open(options, snapshot);
  const settings = {
    ...opened.settings,
    rules: opened.settings.rules.filter(({ rule }) => includes(rule.id)),
  };
  const site = new Site(snapshot, settings);
  if (needsTags && readTags(workspace.requireGit('--tags')).size === 0) {
    throw new ChangelogLintError(
      'This clone has no tags, so --tags has nothing to check against. Run `git fetch --tags`; with actions/checkout, set `fetch-depth: 0`.',
    );
  }

  const extra = {
    all: options.all,
    pullRequests: options.range ? pullRequestsIn(workspace, options.range) : undefined,
  };
  const committed = index && new Site(index.committed, settings);
  const chosen = options.files?.length
    ? options.files.map((argument) => targetOfArgument(site, argument))
    : (index ? site.targets() : targetsHere(site)).flatMap((target) =>
        filesOf(target)
          .filter((file) => target.named || snapshot.has(file))
          .map((file) => ({ target, file })),
      );
  if (chosen.length === 0 && !index?.changed.size) throw noChangelogError();
  // Each file of a pair reports only what the other lacks, so `json-sync` needs the one that was not named too.
  const pairing = site.with({
    ...settings,
    rules: settings.rules.filter(({ rule }) => rule.id === 'json-sync'),
  });
  const partners = chosen.flatMap(({ target }) =>
    target.json.length > 0
      ? filesOf(target)
          .filter((file) => snapshot.has(file))
          .map((file) => ({ site: pairing, target, file }))
      : [],
  );
  const jobs = withoutAliases(snapshot, [...chosen.map((one) => ({ ...one, site })), ...partners]).flatMap(
    (one): Job | [] => {
      const job = { ...one, extra };
      const { target } = job;
      const isStaged = filesOf(target)
        .flatMap((other) => snapshot.namesOf(other))
        .some((name) => index?.changed.has(name));
      // pre-commit names files that are not staged only for `run --all-files`, which asks for every fault.
      if (!committed || (!isStaged && options.files?.length)) return job;
      return isStaged ? { ...job, baseline: { ...job, site: committed.with(job.site.settings) } } : [];
    },
  );

  const files = jobs.map(({ file }) => workspace.display(file));
  if (!options.fix) return report(jobs.flatMap(messagesOf), files, options);
  const originals = new Map(jobs.map(({ file }) => [file, snapshot.text(file)]));
  for (const job of jobs) snapshot.assume(job.file, fixedText(job));
  const messages = jobs.flatMap((job) => messagesOf({ ...job, site: new Site(snapshot, job.site.settings) }));
  return { ...report(messages, files, options), changes: saveFixes(snapshot, originals, options.dryRun) };
}

function report(messages: CheckResult['messages'], files: string[], { strict }: CheckOptions): CheckResult {
  return { ok: isOk(messages, strict), messages, files };
}

/** A file that is named twice, or also found through a symbolic link, is checked once. */
function withoutAliases<T extends { file: string }>(snapshot: Snapshot, chosen: T[]): T[] {
  const byRealPath = new Map(chosen.toReversed().map((item) => [snapshot.namesOf(item.file).at(-1), item]));
  const kept = new Set(byRealPath.values());
  return chosen.filter((item) => kept.has(item));
}

function readIndex(workspace: Workspace) {
  const git = workspace.requireGit('--staged');
  const blobs = new Blobs(git);
  const { entries, changes: changed } = listSides(git, git.commitOf('HEAD'), 'index');
  const [committed, staged] = [
    Snapshot.ofTree(workspace, blobs, entries),
    Snapshot.ofTree(workspace, blobs, entries, changed),
  ];
  Snapshot.preload([staged, committed], [...CONFIG_FILES, ...[...changed.keys()].filter(hasChangelogName)]);
  return { committed, staged, changed };
}

function pullRequestsIn(workspace: Workspace, range: string): number[] {
  const { from, to } = splitRange(range);
  return [
    ...new Set(
      landingsOf(readCommits(workspace.requireGit('--range'), from, to)).flatMap(({ pr }) => pr ?? []),
    ),
  ];
}
