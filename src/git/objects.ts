import { ChangelogLintError } from '../errors.js';
import type { Git } from './git.js';

/** A file in a commit or the index. One without an `id` is as the working tree has it. */
export interface TreeEntry {
  mode: string;
  id?: string;
}

/** What a change is: a commit, what is staged, or the working tree with its untracked files. */
export type Head = { commit: string } | 'index' | 'worktree';

export function listCommit(git: Git, commit: string | undefined): Map<string, TreeEntry> {
  const records = commit ? git.records(['ls-tree', '-r', '-z', '--full-tree', commit]) : [];
  return new Map(
    records.map((record) => {
      const tab = record.indexOf('\t');
      return [
        record.slice(tab + 1),
        { mode: record.slice(0, 6), id: record.slice(record.indexOf(' ', 7) + 1, tab) },
      ];
    }),
  );
}

/** Tracked and untracked files that git does not ignore. Some may have been deleted. */
export function listWorktree(git: Git): string[] {
  return [...new Set(git.records(['ls-files', '-z', '--cached', '--others', '--exclude-standard']))];
}

/** The files that differ from a commit, or from nothing. A deleted file maps to undefined. */
export function listChanges(
  git: Git,
  base: string | undefined,
  head: Head,
): Map<string, TreeEntry | undefined> {
  const from = base ?? git.run(['hash-object', '-t', 'tree', '--stdin'], '').toString().trim();
  const sides = head === 'index' ? ['--cached', from] : head === 'worktree' ? [from] : [from, head.commit];
  // Without renames, both names of a moved file count as changed.
  const options = [
    '--raw',
    '-z',
    '--no-abbrev',
    '--no-renames',
    '--no-ext-diff',
    '--ignore-submodules=dirty',
  ];
  const records = git.records(['-c', 'diff.autoRefreshIndex=true', 'diff', ...options, ...sides, '--']);
  const changes = new Map<string, TreeEntry | undefined>();
  for (let index = 0; index < records.length; index += 2) {
    const [, mode = '', , id, status] = records[index]?.split(' ') ?? [];
    const path = records[index + 1] ?? '';
    if (status === 'U' && head === 'index')
      throw new ChangelogLintError(`${path} has an unresolved conflict. Resolve it and stage it first.`);
    changes.set(path, status === 'D' ? undefined : head === 'worktree' ? { mode } : { mode, id });
  }
  if (head === 'worktree') {
    for (const path of git.records(['ls-files', '-z', '--others', '--exclude-standard']))
      changes.set(path, { mode: '' });
  }
  return changes;
}

/** Reads blobs by id, many to a call. */
export class Blobs {
  private readonly cache = new Map<string, Buffer>();

  constructor(private readonly git: Git) {}

  load(ids: string[]): void {
    const wanted = [...new Set(ids)].filter((id) => !this.cache.has(id));
    if (wanted.length === 0) return;
    const output = this.git.run(['cat-file', '--batch'], wanted.map((id) => `${id}\n`).join(''));
    let offset = 0;
    for (const id of wanted) {
      const start = output.indexOf('\n', offset) + 1;
      const [, type, size] = output.toString('latin1', offset, start - 1).split(' ');
      if (type !== 'blob')
        throw new ChangelogLintError(
          `The repository lacks the object ${id}. Run \`git fetch\`, or clone it again.`,
        );
      offset = start + Number(size) + 1;
      this.cache.set(id, output.subarray(start, offset - 1));
    }
  }

  get(id: string): Buffer {
    this.load([id]);
    return this.cache.get(id) ?? Buffer.of();
  }
}
