import { assertNothingLost, type Rewrites, together } from '../author/guard/losses.js';
import { unifiedDiff } from '../syntax/diff.lazy.js';
import { decode } from '../syntax/encoding.js';
import { type Write, writeFiles } from './files.js';
import type { Revision } from './revision.js';

export interface FileChange {
  file: string;
  action: 'created' | 'changed' | 'deleted';
  /** A unified diff; only on a dry run. */
  diff?: string;
}

/** Guards the changes, and saves all or none, each in the encoding and line ends that its file had. `written` has the new texts, where they have been read already. */
export function saveChanges(
  revision: Revision,
  rewrites: Rewrites,
  dryRun = false,
  written?: Revision,
): FileChange[] {
  const { repository, snapshot: disk } = revision;
  const real = [...rewrites].flatMap(([file, { text }]) =>
    text === disk.text(file) ? [] : [[file, text] as const],
  );
  const guarded = real.filter(
    ([file, text]) => !(rewrites.get(file)?.isSetting && onlyGains(disk.text(file) ?? '', text ?? '')),
  );
  assertNothingLost(
    guarded.flatMap(([file]) => revision.changelog(file) ?? []),
    guarded.flatMap(([file, text]) =>
      text === undefined ? [] : (written?.changelog(file) ?? revision.parse(file, text)),
    ),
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

/** Saves what a merge made, which has been through the guard against both of its sides. */
export function saveMerged(
  merged: (Write & { before: Buffer; bytes: Buffer })[],
  dryRun: boolean,
): FileChange[] {
  const real = merged.filter(({ before, bytes }) => !before.equals(bytes));
  if (!dryRun) writeFiles(real);
  return real.map(({ name, before, bytes }) => ({
    file: name,
    action: 'changed',
    ...(dryRun && { diff: unifiedDiff(name, name, decode(before, name).text, decode(bytes, name).text) }),
  }));
}
