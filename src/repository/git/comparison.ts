import { ChangelogLintError } from '../../errors.js';
import { deepMergeBase, fetchBranch, fetchCommit, isShallow } from './fetch.js';
import { type Git, safeRef } from './git.js';

export interface Comparison {
  /** What to call the base in messages. */
  baseName: string;
  /** The base's tip, and where the change left it. Undefined before the first commit. */
  tip: string | undefined;
  mergeBase: string | undefined;
  head: string | undefined;
}

/** Finds the commits to compare, fetching what a shallow clone lacks. */
export function compare(
  git: Git,
  base: string | undefined,
  headRef = 'HEAD',
  baseIsAncestor = false,
): Comparison {
  const known = compareAtOnce(git, base ?? 'origin/HEAD', headRef);
  if (known) return known;

  // Unlike the questions below, this one fails aloud where git cannot use the repository.
  const shallow = isShallow(git);
  const unborn =
    headRef === 'HEAD' && !git.commitOf('HEAD') ? git.ask(['symbolic-ref', '--short', 'HEAD']) : undefined;
  if (unborn && (base === undefined || base === unborn || base === 'HEAD')) {
    return { baseName: unborn, tip: undefined, mergeBase: undefined, head: undefined };
  }
  const { baseName, tip } = base === undefined ? defaultBase(git, shallow) : namedBase(git, base, shallow);
  const head = git.requireCommit(headRef);
  const mergeBase = baseIsAncestor ? tip : deepMergeBase(git, tip, head);
  if (!mergeBase) {
    throw new ChangelogLintError(
      `${baseName} and ${headRef} have no history in common. Pass the branch that this change started from as --base.`,
    );
  }
  return { baseName, tip, mergeBase, head };
}

/** The usual case in a single call: a full clone that has both refs. */
function compareAtOnce(git: Git, base: string, headRef: string): Comparison | undefined {
  const range = `${safeRef(base)}^{commit}...${safeRef(headRef)}^{commit}`;
  const [shallow, head, tip, mergeBase, ...more] =
    git.ask(['rev-parse', '--is-shallow-repository', range, '--'])?.split('\n') ?? [];
  if (shallow !== 'false' || !mergeBase?.startsWith('^') || more.length > 1) return undefined;
  return { baseName: base, tip, mergeBase: mergeBase.slice(1), head };
}

function firstKnown(git: Git, names: string[]): { baseName: string; tip: string } | undefined {
  for (const baseName of names) {
    const tip = git.commitOf(baseName);
    if (tip) return { baseName, tip };
  }
  return undefined;
}

function namedBase(git: Git, base: string, shallow: boolean): { baseName: string; tip: string } {
  const known = firstKnown(git, [base, `origin/${base}`]);
  if (known || !shallow) return known ?? { baseName: base, tip: git.requireCommit(base) };
  const isId = /^[\da-f]{40,64}$/.test(base);
  return {
    baseName: base,
    tip: isId ? fetchCommit(git, base) : fetchBranch(git, base.replace(/^(?:refs\/remotes\/)?origin\//, '')),
  };
}

function defaultBase(git: Git, shallow: boolean): { baseName: string; tip: string } {
  const known = firstKnown(git, ['origin/HEAD', 'main', 'master', 'origin/main', 'origin/master']);
  if (known) return known;
  if (shallow) return { baseName: 'origin/HEAD', tip: fetchBranch(git, 'HEAD') };
  throw new ChangelogLintError(
    'Found no origin/HEAD, main or master to compare with. Name the target branch with --base.',
  );
}
