import { readFileSync } from 'node:fs';
import path from 'node:path';
import { ChangelogLintError } from '../../errors.js';
import { explainFailure, type Git, safeRef } from './git.js';

export class FetchError extends ChangelogLintError {}

export function isShallow(git: Git): boolean {
  return git.run(['rev-parse', '--is-shallow-repository']).toString().trim() === 'true';
}

function remoteOf(git: Git): string {
  const remotes = git.ask(['remote'])?.split('\n').filter(Boolean) ?? [];
  return remotes.includes('origin') ? 'origin' : safeRef(remotes[0] ?? 'origin');
}

/** Tries each list of arguments in turn. The error gives the first as the command to run. */
function fetch(git: Git, need: string, attempts: string[][]): void {
  let failure: string | undefined;
  for (const args of attempts) {
    const { status, stderr } = git.attempt([
      'fetch',
      '--quiet',
      '--no-tags',
      '--no-recurse-submodules',
      ...args,
    ]);
    if (status === 0) return;
    failure ??= explainFailure(stderr);
  }
  const command = ['git', 'fetch', ...(attempts[0] ?? [])].map((word) =>
    /^[\w@+=:./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`,
  );
  throw new FetchError(
    `This clone lacks ${need}, and fetching it failed: ${failure ?? ''}\nRun \`${command.join(' ')}\` and try again, or clone the full history (\`fetch-depth: 0\` in GitHub Actions, \`GIT_DEPTH: 0\` in GitLab).`,
  );
}

// A depth would make a full clone shallow.
const depthFor = (git: Git) => (isShallow(git) ? ['--depth=1'] : []);

/** Fetches a branch's tip, or with `HEAD` that of the default branch, and returns it. */
export function fetchBranch(git: Git, branch: string): string {
  if (git.ask(['check-ref-format', `refs/heads/${safeRef(branch)}`]) === undefined) {
    throw new ChangelogLintError(
      `Unknown ref "${branch}". Give a branch, tag or commit that this clone has.`,
    );
  }
  const remote = remoteOf(git);
  const depth = depthFor(git);
  const tracked = [...depth, remote, `+refs/heads/${branch}:refs/remotes/${remote}/${branch}`];
  fetch(git, `"${branch}"`, [...(branch === 'HEAD' ? [] : [tracked]), [...depth, remote, branch]]);
  return git.requireCommit('FETCH_HEAD');
}

/** Makes sure that a commit is here. Servers that refuse ids may still give it as `fallbackRef`. */
export function fetchCommit(git: Git, id: string, fallbackRef?: string): string {
  if (!/^[\da-f]{40,64}$/.test(id)) throw new ChangelogLintError(`"${id}" is not the id of a commit.`);
  if (git.commitOf(id)) return id;
  const start = [...depthFor(git), remoteOf(git)];
  fetch(
    git,
    `the commit ${id}`,
    [id, ...(fallbackRef ? [safeRef(fallbackRef)] : [])].map((want) => [...start, want]),
  );
  return git.requireCommit(id);
}

/** A commit's parents, which it names even where a shallow clone hides them. */
export function parentsOf(git: Git, commit: string): string[] {
  const [header = ''] = git.run(['cat-file', 'commit', commit]).toString().split('\n\n', 1);
  return Array.from(header.matchAll(/^parent (\w+)$/gm), (match) => match[1] ?? '');
}

/** The commits at which a shallow clone's history is cut. */
function boundary(git: Git): Set<string> {
  if (!isShallow(git)) return new Set();
  const file = git.run(['rev-parse', '--git-path', 'shallow']).toString().trim();
  return new Set(readFileSync(path.resolve(git.root, file), 'utf8').split('\n'));
}

/**
 * The merge base of two commits, deepening a shallow clone until it can be trusted:
 * that is, until no commit between it and either tip has its parents cut off.
 */
export function deepMergeBase(git: Git, base: string, head: string): string | undefined {
  for (const step of ['--deepen=20', '--deepen=200', '--deepen=2000', '--unshallow', undefined]) {
    const found = git.ask(['merge-base', base, head]);
    if (found === base || found === head) return found;
    const cut = boundary(git);
    const between =
      cut.size > 0 ? git.run(['rev-list', base, head, ...(found ? [`^${found}`] : [])]).toString() : '';
    const open = between.split('\n').filter((id) => id && cut.has(id) && parentsOf(git, id).length > 0);
    if (open.length === 0) return found;
    if (!step) break;
    const remote = remoteOf(git);
    fetch(git, 'the history back to the merge base', [
      [step, remote, ...open],
      [step, remote],
    ]);
  }
  throw new FetchError(
    'The history is still cut short of the merge base: the remote may be shallow itself. Use a full clone.',
  );
}
