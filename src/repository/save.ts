import { assertNothingLost, type Rewrites, together } from '../author/guard/losses.js';
import { unifiedDiff } from '../syntax/diff.lazy.js';
import { writeFiles } from './files.js';
import type { Revision } from './revision.js';

export interface FileChange {
  file: string;
  action: 'created' | 'changed' | 'deleted';
  /** A unified diff; only on a dry run. */
  diff?: string;
}

/** The one way to write. Saves all of the changes or none, each in the encoding and line ends that its file had. */
export function saveChanges(revision: Revision, rewrites: Rewrites, dryRun = false): FileChange[] {
  const { repository, snapshot: disk } = revision;
  const real = [...rewrites].flatMap(([file, { text }]) =>
    text === disk.text(file) ? [] : [[file, text] as const],
  );
  const guarded = real.filter(
    ([file, text]) => !(rewrites.get(file)?.isSetting && onlyGains(disk.text(file) ?? '', text ?? '')),
  );
  assertNothingLost(
    guarded.flatMap(([file]) => revision.changelog(file) ?? []),
    guarded.flatMap(([file, text]) => (text === undefined ? [] : revision.parse(file, text))),
    together(...[...rewrites.values()].map(({ declared }) => declared)),
  );
  // A file that takes the place of a deleted one is saved as that one was.
  const [replaced] = real.find(([, text]) => text === undefined) ?? [];
  const writes = real.map(([file, text]) => {
    const encode = (disk.read(file) ?? (replaced ? disk.read(replaced) : undefined))?.encode;
    const bytes = text === undefined ? undefined : encode ? encode(text) : Buffer.from(text);
    return { file: repository.absolute(disk.resolve(file)), name: repository.display(file), bytes };
  });
  if (!dryRun) writeFiles(writes);
  return real.map(([path, after]) => {
    const [file, before] = [repository.display(path), disk.text(path)];
    const action = before === undefined ? 'created' : after === undefined ? 'deleted' : 'changed';
    const nameIf = (text: string | undefined) => (text === undefined ? '/dev/null' : file);
    return {
      file,
      action,
      ...(dryRun && { diff: unifiedDiff(nameIf(before), nameIf(after), before ?? '', after ?? '') }),
    };
  });
}

/** Whether a text is another with something put in at one place. */
function onlyGains(before: string, after: string): boolean {
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  return after.length >= before.length && after.endsWith(before.slice(same));
}
