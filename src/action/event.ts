import type { GateOptions } from '../commands/gate.js';
import { ChangelogLintError, messageOf } from '../errors.js';
import type { PullRequest } from '../gate/policy.js';
import { currentTip } from '../repository/ci.js';
import { readFile } from '../repository/files.js';
import { fetchCommit, parentsOf } from '../repository/git/fetch.js';
import type { Environment, Git } from '../repository/git/git.js';

/** The fields that we use of a pull request, as payloads and the API give it. */
export interface PullRequestData {
  number: number;
  title?: string;
  body?: string | null;
  user?: { login: string } | null;
  labels?: { name: string }[];
  base: { ref: string; sha: string };
  head: { sha: string };
}

export interface Payload {
  pull_request?: PullRequestData;
  merge_group?: {
    base_sha: string;
    base_ref?: string;
    head_sha: string;
    head_ref?: string;
  };
}

export const GATED_EVENTS = ['pull_request', 'pull_request_target', 'merge_group'];

export function readPayload(env: Environment): Payload {
  try {
    return JSON.parse(readFile(env.GITHUB_EVENT_PATH ?? '', 'GITHUB_EVENT_PATH').toString()) as Payload;
  } catch (error) {
    throw new ChangelogLintError(`The event's payload cannot be read: ${messageOf(error)}`);
  }
}

export function factsOf({ number, title, body, user, labels }: PullRequestData): PullRequest {
  return {
    pr: number,
    title,
    description: body ?? undefined,
    author: user?.login,
    labels: labels?.map(({ name }) => name),
  };
}

export function numberOf({ pull_request: pullRequest, merge_group: group }: Payload): number | undefined {
  return (
    pullRequest?.number ?? (Number(/\/pr-(\d+)-[\da-f]+$/.exec(group?.head_ref ?? '')?.[1]) || undefined)
  );
}

/** The commits to compare. The head is only ever read as git objects, never checked out. */
export function commitsOf(
  git: Git,
  { pull_request: pullRequest, merge_group: group }: Payload,
): Pick<GateOptions, 'base' | 'baseName' | 'head' | 'baseIsAncestor'> {
  if (group) {
    const baseName = group.base_ref?.replace(/^refs\/heads\//, '');
    return {
      head: fetchCommit(git, group.head_sha, group.head_ref),
      base: fetchCommit(git, group.base_sha),
      baseName,
      baseIsAncestor: true,
    };
  }
  if (!pullRequest) {
    throw new ChangelogLintError(
      'The gate needs a pull request or a merge group, and this event has neither. Use `command: lint` for it.',
    );
  }
  const { base, head, number } = pullRequest;
  const checkedOut = git.commitOf('HEAD');
  const [first, second] = checkedOut ? parentsOf(git, checkedOut) : [];
  // The payload's base.sha can be hours old. The first parent of GitHub's test merge is the base itself.
  if (first && second === head.sha) {
    return { head: checkedOut, base: fetchCommit(git, first), baseName: base.ref, baseIsAncestor: true };
  }
  return {
    head: fetchCommit(git, head.sha, `refs/pull/${number}/head`),
    base: currentTip(git, base.ref),
    baseName: base.ref,
  };
}
