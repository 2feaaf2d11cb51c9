import { once, unique } from '../../collections.js';
import { type ChangelogLintError, resultOrError } from '../../errors.js';
import { decode } from '../../syntax/encoding.js';
import { fetchCommit, remoteOf } from './fetch.js';
import type { Git } from './git.js';
import { readTags } from './history.js';
import { isShallow } from './shallow.js';

export interface TagSource {
  names: () => string[];
  textAt: (tag: string, file: string) => string | undefined;
}

/** The clone's tags, and the remote's where the clone has none or is shallow. Asking the remote creates no tag here. */
export function openTags(git: Git, given?: () => string[]): TagSource {
  const local = once(() => given?.() ?? [...readTags(git).keys()]);
  const remote = once((): Map<string, string> | ChangelogLintError => {
    if (given || (local().length > 0 && !isShallow(git)) || !git.ask(['remote'])) return new Map();
    return resultOrError(() => {
      const lines = git
        .run(['ls-remote', '--tags', remoteOf(git)])
        .toString()
        .matchAll(/^(\w+)\trefs\/tags\/(.*?)(?:\^\{\})?$/gm);
      // The commit that an annotated tag leads to comes second, and so wins.
      return new Map(Array.from(lines, ([, id = '', name = '']) => [name, id]));
    });
  });
  const remoteTags = () => {
    const found = remote();
    if (found instanceof Error) throw found;
    return found;
  };
  return {
    names: () => unique([...local(), ...remoteTags().keys()]),
    textAt(tag, file) {
      const ref = `refs/tags/${tag}`;
      const commit = local().includes(tag) ? ref : fetchCommit(git, remoteTags().get(tag) ?? '', ref);
      const id = git.ask(['rev-parse', '--verify', '--quiet', `${commit}:${file}`]);
      return id && decode(git.run(['cat-file', 'blob', id]), file).text;
    },
  };
}
