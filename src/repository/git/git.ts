import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { compareVersions } from '../../changelog/versions.js';
import { once } from '../../collections.js';
import { ChangelogLintError, codeOf } from '../../errors.js';
import { limitError, LIMITS } from '../../limits.js';
import { inspect, readFile, realPath, withSlashes } from '../files.js';
import { type Environment, findGit, isHandedOver, OLDEST_GIT } from './program.js';

export interface GitResult {
  status: number;
  stdout: Buffer;
  stderr: string;
}

/** As a user would type it. */
const commandOf = (args: string[]) => `\`git ${args.join(' ').replace(/^(?:-c \S+ )+/, '')}\``;

function timeoutSeconds(env: Environment): number {
  const chosen = Number(env.CHANGELOG_LINT_GIT_TIMEOUT);
  return chosen > 0 ? chosen : LIMITS.gitSeconds;
}

/** Runs git in a repository's root. Arguments never pass through a shell. */
export class Git {
  constructor(
    readonly root: string,
    private readonly env: Environment,
  ) {}

  /** The commits that are known to be in the clone. */
  private readonly present = new Set<string>();

  private readonly program = once(() => findGit(this.env, this.root));

  /** Before 2.38 git ignores `safe.directory` on its command line, and skips the check only for a folder that is named. */
  private readonly trust = once(() =>
    isHandedOver(this.env, this.root)
      ? [
          '-c',
          `safe.directory=${withSlashes(this.root)}`,
          `--git-dir=${join(this.root, '.git')}`,
          `--work-tree=${this.root}`,
        ]
      : [],
  );

  /** Asked before anything that an old git could get wrong, and after any failure. The usual run has no need of it. */
  readonly requireVersion = once(() => {
    const version = /\d+\.\d+(?:\.\d+)?/.exec(this.ask(['version']) ?? '')?.[0];
    if (version && compareVersions(version, OLDEST_GIT) < 0) {
      throw new ChangelogLintError(
        `${this.program()} is git ${version}, and this needs ${OLDEST_GIT} or later. Install a newer one.`,
      );
    }
  });

  /** Throws only if git could not be run to its end. */
  attempt(args: string[], input?: string): GitResult {
    const { status, signal, stdout, stderr, error } = spawnSync(this.program(), [...this.trust(), ...args], {
      cwd: this.root,
      input,
      stdio: [input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe'],
      maxBuffer: LIMITS.gitMegabytes * 2 ** 20,
      timeout: Math.ceil(timeoutSeconds(this.env) * 1000),
      windowsHide: true,
      // The rest is inherited: in a hook, GIT_INDEX_FILE names the index that is being committed.
      env: {
        ...this.env,
        GIT_TERMINAL_PROMPT: '0',
        GIT_OPTIONAL_LOCKS: '0',
        GIT_LITERAL_PATHSPECS: '1',
        LC_ALL: 'C',
      },
    });

    if (codeOf(error) === 'ENOBUFS') {
      throw limitError(
        `The output of ${commandOf(args)}`,
        `${LIMITS.gitMegabytes} MB`,
        'Is a changelog that large?',
      );
    }
    if (codeOf(error) === 'ETIMEDOUT') {
      const remedy = 'Run it yourself first, or raise CHANGELOG_LINT_GIT_TIMEOUT.';
      throw limitError(commandOf(args), `${timeoutSeconds(this.env)} seconds`, remedy);
    }
    if (status === null) {
      throw new ChangelogLintError(`${commandOf(args)} did not finish: ${error?.message ?? String(signal)}.`);
    }
    return { status, stdout, stderr: stderr.toString() };
  }

  run(args: string[], input?: string): Buffer {
    const { status, stdout, stderr } = this.attempt(args, input);
    if (status !== 0) {
      this.requireVersion();
      throw new ChangelogLintError(`${commandOf(args)} failed: ${explainFailure(stderr)}`);
    }
    return stdout;
  }

  /** Splits output that `-z` separates with NUL, which no file name can hold. */
  records(args: string[], input?: string): string[] {
    return this.run(args, input).toString().split('\0').slice(0, -1);
  }

  /** The trimmed output, or undefined if git answers no. */
  ask(args: string[]): string | undefined {
    const { status, stdout } = this.attempt(args);
    return status === 0 ? stdout.toString().trim() : undefined;
  }

  commitOf(ref: string): string | undefined {
    if (this.present.has(ref)) return ref;
    // In a partial clone, naming a commit that is not there would fetch it with all its history.
    if (isObjectId(ref) && !this.ask(['rev-list', '--no-walk', '--missing=allow-any', ref, '--'])) {
      return undefined;
    }
    const id = this.ask(['rev-parse', '--verify', '--quiet', `${safeRef(ref)}^{commit}`]);
    if (id) this.present.add(id);
    return id;
  }

  /** The commits that a merge under way will add as parents. */
  mergeHeads(): string[] {
    const dotGit = join(this.root, '.git');
    const read = (file: string) => (inspect(file)?.isFolder === false ? readFile(file, file).toString() : '');
    const linked = inspect(realPath(dotGit))?.isFolder ? undefined : /^gitdir: (.*)/.exec(read(dotGit))?.[1];
    return read(resolve(this.root, linked ?? dotGit, 'MERGE_HEAD'))
      .split('\n')
      .filter(isObjectId);
  }

  requireCommit(ref: string): string {
    const id = this.commitOf(ref);
    if (!id) throw new ChangelogLintError(`Unknown ref "${ref}". Check its spelling, or fetch it first.`);
    return id;
  }
}

export function isObjectId(ref: string): boolean {
  return /^(?:[\da-f]{40}|[\da-f]{64})$/.test(ref);
}

export function safeRef(ref: string): string {
  // eslint-disable-next-line no-control-regex -- no ref holds a control character
  if (/^[-^]|^$|\.\.|[\x00-\x1f]/.test(ref)) {
    throw new ChangelogLintError(
      `"${ref}" is not the name of a branch, tag or commit. Give one such as origin/main.`,
    );
  }
  return ref;
}

/** Git's own words, without any credentials in a URL. */
export function explainFailure(stderr: string): string {
  return (
    stderr
      .trim()
      .slice(0, 1000)
      .replace(/\/\/[^/@\s]+@/g, '//')
      .replace(/\s*\n\s*/g, ' ') || 'it gave no reason.'
  );
}
