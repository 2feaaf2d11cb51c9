import { unifiedDiff } from '../syntax/diff.lazy.js';
import { writeFiles } from './files.js';
import type { Snapshot } from './snapshot.js';

/** New texts by path. Undefined deletes a file. */
export type NewTexts = Map<string, string | undefined>;

export interface FileChange {
  file: string;
  action: 'created' | 'changed' | 'deleted';
  /** A unified diff; only on a dry run. */
  diff?: string;
}

/** Saves all of the changes or none, each in the encoding and line ends that its file had. */
export function saveChanges(disk: Snapshot, changes: NewTexts, dryRun = false): FileChange[] {
  const { repository } = disk;
  const real = [...changes].filter(([file, text]) => text !== disk.text(file));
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
