import { spawnSync } from 'node:child_process';
import { ChangelogLintError, codeOf } from '../../errors.js';
import { limitError, LIMITS } from '../../limits.js';

export interface GitResult {
  status: number;
  stdout: Buffer;
  stderr: string;
}

export class GitMissingError extends ChangelogLintError {}

export type Environment = Record<string, string | undefined>;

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

  /** Throws only if git could not be run to its end. */
  attempt(args: string[], input?: string): GitResult {
    const { status, signal, stdout, stderr, error } = spawnSync('git', args, {
      cwd: this.root,
      input,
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
    const command = `\`git ${args.join(' ')}\``;
    if (codeOf(error) === 'ENOENT') {
      throw new GitMissingError('git was not found. Install it, and put it on the PATH.');
    }
    if (codeOf(error) === 'ENOBUFS') {
      throw limitError(`The output of ${command}`, `${LIMITS.gitMegabytes} MB`, 'Is a changelog that large?');
    }
    if (codeOf(error) === 'ETIMEDOUT') {
      const remedy = 'Run it yourself first, or raise CHANGELOG_LINT_GIT_TIMEOUT.';
      throw limitError(command, `${timeoutSeconds(this.env)} seconds`, remedy);
    }
    if (status === null) {
      throw new ChangelogLintError(`${command} did not finish: ${error?.message ?? String(signal)}.`);
    }
    return { status, stdout, stderr: stderr.toString() };
  }

  run(args: string[], input?: string): Buffer {
    const { status, stdout, stderr } = this.attempt(args, input);
    if (status !== 0) {
      throw new ChangelogLintError(`\`git ${args.join(' ')}\` failed: ${explainFailure(stderr)}`);
    }
    return stdout;
  }

  /** Splits output that `-z` separates with NUL, which no file name can hold. */
  records(args: string[]): string[] {
    return this.run(args).toString().split('\0').slice(0, -1);
  }

  /** The trimmed output, or undefined if git answers no. */
  ask(args: string[]): string | undefined {
    const { status, stdout } = this.attempt(args);
    return status === 0 ? stdout.toString().trim() : undefined;
  }

  commitOf(ref: string): string | undefined {
    return this.ask(['rev-parse', '--verify', '--quiet', `${safeRef(ref)}^{commit}`]);
  }

  requireCommit(ref: string): string {
    const id = this.commitOf(ref);
    if (!id) throw new ChangelogLintError(`Unknown ref "${ref}". Check its spelling, or fetch it first.`);
    return id;
  }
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
