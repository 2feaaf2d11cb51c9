import type { Commit } from '../../author/commits/merged.js';
import type { Git } from './git.js';

/** The commits that `to` has and `from` lacks, newest first. */
export function readCommits(git: Git, from: string | undefined, to: string): Commit[] {
  const tip = git.requireCommit(to);
  const range = from ? ['--cherry-mark', '--right-only', `${git.requireCommit(from)}...${tip}`] : [tip];
  const format = '--format=%m%n%H%n%P%n%an%n%s%n%b';
  const records = git.records([
    'log',
    '-z',
    '--topo-order',
    '--no-show-signature',
    '--encoding=UTF-8',
    format,
    ...range,
    '--',
  ]);
  return records.map((record) => {
    const [mark, id = '', parents = '', author = '', subject = '', ...body] = record.split(/\r?\n/);
    return {
      id,
      parents: parents.split(' ').filter(Boolean),
      author,
      subject,
      body: body.join('\n').trim(),
      picked: mark === '=',
    };
  });
}

export function commitsTouching(git: Git, from: string | undefined, to: string, folder: string): Set<string> {
  const range = [git.requireCommit(to), ...(from ? [`^${git.requireCommit(from)}`] : [])];
  return new Set(
    git
      .run(['rev-list', '--full-history', '--no-merges', ...range, '--', folder])
      .toString()
      .split('\n'),
  );
}

/** Each tag, with the day on which it was made. */
export function readTags(git: Git, mergedInto?: string): Map<string, string> {
  const filter = mergedInto ? [`--merged=${git.requireCommit(mergedInto)}`] : [];
  const lines = git
    .run(['for-each-ref', '--format=%(refname:strip=2) %(creatordate:short)', ...filter, 'refs/tags'])
    .toString();
  return new Map(
    lines
      .split('\n')
      .filter(Boolean)
      .map((line) => line.split(' ') as [string, string]),
  );
}

/** Whether a tag holds `original` without holding `copy`. */
export function wasReleasedApart(git: Git, original: string, copy: string): boolean {
  return Boolean(git.ask(['tag', `--contains=${original}`, `--no-contains=${copy}`]));
}

export function remoteUrl(git: Git, name: string | undefined): string | undefined {
  const lines = git.ask(['config', '--get-regexp', '^remote\\..*\\.url$'])?.split('\n') ?? [];
  const urls = new Map(
    lines.map((line) => [/^remote\.(\S*)\.url /.exec(line)?.[1], line.slice(line.indexOf(' ') + 1)]),
  );
  // In a fork, links belong to the repository that it was forked from.
  return name ? urls.get(name) : (urls.get('upstream') ?? urls.get('origin') ?? [...urls.values()][0]);
}

export function defaultBranch(git: Git): string {
  const remote = git
    .ask(['symbolic-ref', '--quiet', '--short', 'refs/remotes/origin/HEAD'])
    ?.replace(/^origin\//, '');
  return remote ?? (!git.commitOf('main') && git.commitOf('master') ? 'master' : 'main');
}

/** The subjects of a change's own commits, oldest first. */
export function readSubjects(
  git: Git,
  { mergeBase, head }: { mergeBase: string | undefined; head: string | undefined },
): string[] {
  if (!mergeBase || !head || mergeBase === head) return [];
  return git.records([
    'log',
    '-z',
    '--reverse',
    '--no-merges',
    '--no-show-signature',
    '--max-count=100',
    '--format=%s',
    `${mergeBase}..${head}`,
    '--',
  ]);
}

/** The last commit that put `text` into a file, abbreviated. */
export function commitAdding(git: Git, text: string, file: string): string | undefined {
  const id = git.ask([
    'log',
    '--max-count=1',
    '--no-show-signature',
    '--format=%h',
    `-S${text.split('\n', 1).join('')}`,
    '--',
    file,
  ]);
  return id === '' ? undefined : id;
}
