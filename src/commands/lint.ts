import { landingsOf } from '../commits/landings.js';
import { CONFIG_FILES } from '../config/config-file.js';
import { ChangelogLintError } from '../errors.js';
import { readCommits, readTags } from '../git/history.js';
import { Blobs, listSides } from '../git/objects.js';
import { filesOf, hasChangelogName, noChangelogError, type Target } from '../project/discover.js';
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
  if (options.tags && readTags(new Workspace(options.cwd).requireGit('--tags')).size === 0) {
    throw new ChangelogLintError(
      'This clone has no tags, so --tags has nothing to check against. Run `git fetch --tags`; with actions/checkout, set `fetch-depth: 0`.',
    );
  }
  return check({ ...options, rules }, (id) => id.startsWith('link-'));
}

function check(options: LintOptions, includes: (ruleId: string) => boolean): CheckResult {
  const workspace = new Workspace(options.cwd);
  const index = options.staged ? readIndex(workspace) : undefined;
  const snapshot = index?.staged ?? Snapshot.ofWorktree(workspace);
  const site = withRules(Site.open(options, snapshot), includes);
  const extra = {
    all: options.all,
    pullRequests: options.range ? pullRequestsIn(workspace, options.range) : undefined,
  };
  const named = options.files ?? [];
  const chosen =
    named.length > 0 ? namedJobs(site, named) : foundJobs(site, index ? site.targets() : targetsHere(site));
  if (chosen.length === 0 && !index?.changed.size) throw noChangelogError();
  const all = withoutAliases(snapshot, chosen).map((job) => ({ ...job, extra }));
  const jobs = index ? all.flatMap((job) => againstLastCommit(job, index, named.length > 0)) : all;

  const originals = new Map(options.fix ? jobs.map(({ file }) => [file, snapshot.text(file)]) : []);
  if (options.fix) for (const job of jobs) snapshot.assume(job.file, fixedText(job));
  const messages = jobs.flatMap((job) =>
    messagesOf(options.fix ? { ...job, site: new Site(snapshot, job.site.settings) } : job),
  );
  const files = jobs.map(({ file }) => workspace.display(file));
  const result = { ok: isOk(messages, options.strict), messages, files };
  return options.fix ? { ...result, changes: saveFixes(snapshot, originals, options.dryRun) } : result;
}

function withRules(site: Site, includes: (ruleId: string) => boolean): Site {
  return site.with({ ...site.settings, rules: site.settings.rules.filter(({ rule }) => includes(rule.id)) });
}

function foundJobs(site: Site, targets: Target[]): Job[] {
  return targets.flatMap((target) =>
    filesOf(target)
      .filter((file) => target.named || site.snapshot.has(file))
      .map((file) => ({ site, target, file })),
  );
}

function namedJobs(site: Site, files: string[]): Job[] {
  const jobs = files.map((argument) => ({ site, ...targetOfArgument(site, argument) }));
  // Each file of a pair reports only what the other lacks, so `json-sync` needs the one that was not named too.
  const pairs = jobs.map(({ target }) => target).filter(({ json }) => json.length > 0);
  return [
    ...jobs,
    ...foundJobs(
      withRules(site, (id) => id === 'json-sync'),
      pairs,
    ),
  ];
}

function againstLastCommit(
  job: Job,
  { committed, staged, changed }: ReturnType<typeof readIndex>,
  isNamed: boolean,
): Job[] {
  const isStaged = filesOf(job.target).some((file) => staged.namesOf(file).some((name) => changed.has(name)));
  if (isStaged) return [{ ...job, baseline: { ...job, site: new Site(committed, job.site.settings) } }];
  // pre-commit names files that are not staged only for `run --all-files`, which asks for every fault.
  return isNamed ? [job] : [];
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
