import { mergedChanges } from '../author/commits/merged.js';
import { type ChangelogFiles, filesOf, noChangelogError } from '../changelog/files.js';
import { CONFIG_FILES } from '../config/config-file.js';
import { ChangelogLintError } from '../errors.js';
import { hasChangelogName } from '../repository/discover.js';
import { readCommits, readTags } from '../repository/git/history.js';
import { Blobs, listSides } from '../repository/git/objects.js';
import { Repository } from '../repository/repository.js';
import { type CommonOptions, Revision } from '../repository/revision.js';
import { changelogOfArgument, changelogsHere } from '../repository/select.js';
import { Snapshot } from '../repository/snapshot.js';
import {
  type CheckOptions,
  type CheckResult,
  type FileToLint,
  fixedText,
  isOk,
  messagesOf,
  saveFixes,
} from './shared/check.js';
import { splitRange } from './shared/range.js';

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
  if (options.tags && readTags(new Repository(options).requireGit('--tags')).size === 0) {
    throw new ChangelogLintError(
      'This clone has no tags, so --tags has nothing to check against. Run `git fetch --tags`; with actions/checkout, set `fetch-depth: 0`.',
    );
  }
  return check({ ...options, rules }, (id) => id.startsWith('link-'));
}

function check(options: LintOptions, includes: (ruleId: string) => boolean): CheckResult {
  const repository = new Repository(options);
  const index = options.staged ? readIndex(repository) : undefined;
  const snapshot = index?.staged ?? Snapshot.ofWorktree(repository);
  const revision = withRules(Revision.open(options, snapshot), includes);
  const extra = {
    all: options.all,
    pullRequests: options.range ? pullRequestsIn(repository, options.range) : undefined,
  };
  const named = options.files ?? [];
  const chosen =
    named.length > 0
      ? namedFiles(revision, named)
      : foundFiles(revision, index ? revision.targets() : changelogsHere(revision));
  if (chosen.length === 0 && !index?.changed.size) throw noChangelogError();
  const all = withoutAliases(snapshot, chosen).map((linted) => ({ ...linted, extra }));
  const toLint = index ? all.flatMap((linted) => againstLastCommit(linted, index, named.length > 0)) : all;

  const originals = new Map(options.fix ? toLint.map(({ file }) => [file, snapshot.text(file)]) : []);
  if (options.fix) for (const linted of toLint) snapshot.assume(linted.file, fixedText(linted));
  const messages = toLint.flatMap((linted) =>
    messagesOf(
      options.fix ? { ...linted, revision: new Revision(snapshot, linted.revision.settings) } : linted,
    ),
  );
  const files = toLint.map(({ file }) => repository.display(file));
  const result = { ok: isOk(messages, options.strict), messages, files };
  return options.fix ? { ...result, changes: saveFixes(snapshot, originals, options.dryRun) } : result;
}

function withRules(revision: Revision, includes: (ruleId: string) => boolean): Revision {
  return revision.with({
    ...revision.settings,
    rules: revision.settings.rules.filter(({ rule }) => includes(rule.id)),
  });
}

function foundFiles(revision: Revision, targets: ChangelogFiles[]): FileToLint[] {
  return targets.flatMap((target) =>
    filesOf(target)
      .filter((file) => target.named || revision.has(file))
      .map((file) => ({ revision, target, file })),
  );
}

function namedFiles(revision: Revision, files: string[]): FileToLint[] {
  const toLint = files.map((argument) => ({ revision, ...changelogOfArgument(revision, argument) }));
  // Each file of a pair reports only what the other lacks, so `json-sync` needs the one that was not named too.
  const pairs = toLint.map(({ target }) => target).filter(({ json }) => json.length > 0);
  return [
    ...toLint,
    ...foundFiles(
      withRules(revision, (id) => id === 'json-sync'),
      pairs,
    ),
  ];
}

function againstLastCommit(
  linted: FileToLint,
  { committed, staged, changed }: ReturnType<typeof readIndex>,
  isNamed: boolean,
): FileToLint[] {
  const isStaged = filesOf(linted.target).some((file) =>
    staged.namesOf(file).some((name) => changed.has(name)),
  );
  if (isStaged) {
    return [
      { ...linted, baseline: { ...linted, revision: new Revision(committed, linted.revision.settings) } },
    ];
  }
  // pre-commit names files that are not staged only for `run --all-files`, which asks for every fault.
  return isNamed ? [linted] : [];
}

/** A file that is named twice, or also found through a symbolic link, is checked once. */
function withoutAliases<T extends { file: string }>(snapshot: Snapshot, chosen: T[]): T[] {
  const byRealPath = new Map(chosen.toReversed().map((item) => [snapshot.namesOf(item.file).at(-1), item]));
  const kept = new Set(byRealPath.values());
  return chosen.filter((item) => kept.has(item));
}

function readIndex(repository: Repository) {
  const git = repository.requireGit('--staged');
  const blobs = new Blobs(git);
  const { entries, changes: changed } = listSides(git, git.commitOf('HEAD'), 'index');
  const [committed, staged] = [
    Snapshot.ofTree(repository, blobs, entries),
    Snapshot.ofTree(repository, blobs, entries, changed),
  ];
  Snapshot.preload([staged, committed], [...CONFIG_FILES, ...[...changed.keys()].filter(hasChangelogName)]);
  return { committed, staged, changed };
}

function pullRequestsIn(repository: Repository, range: string): number[] {
  const { from, to } = splitRange(range);
  return [
    ...new Set(
      mergedChanges(readCommits(repository.requireGit('--range'), from, to)).flatMap(({ pr }) => pr ?? []),
    ),
  ];
}
