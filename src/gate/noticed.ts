import { textIfReadable } from '../syntax/file-tree.js';
import { folderOf, nameOf } from '../syntax/paths.js';
import type { Change } from './change.js';
import { isManifest, manifestChange } from './manifests.js';
import { type ChangelogPair, filesOfPair } from './pairs.js';
import { ignoreTest } from './policy.js';

/** The changed files that users may notice, and the manifests among them that could not be parsed. */
export function filesUsersSee(
  { base, head, changed, policy, preload }: Change,
  pairs: ChangelogPair[],
  isFragment: (file: string) => unknown,
): { files: string[]; unreadable: string[] } {
  const isIgnored = ignoreTest(policy);
  const own = new Set(pairs.flatMap((pair) => [...filesOfPair(pair), ...head.namesOf(pair.target.file)]));
  // A gem's users get what its gemspec says. Only an application ships its Gemfile.
  const isOfGem = (file: string) =>
    policy.ignoreDevChanges &&
    nameOf(file) === 'Gemfile' &&
    base.paths().some((other) => other.endsWith('.gemspec') && folderOf(other) === folderOf(file));
  const files = [...changed].filter(
    (file) => !own.has(file) && !isFragment(file) && !isIgnored(file) && !isOfGem(file),
  );
  const manifests = policy.ignoreDevChanges ? files.filter(isManifest) : [];
  preload(manifests);
  const concerns = new Map(
    manifests.map((file) => [
      file,
      manifestChange(file, textIfReadable(base, file), textIfReadable(head, file)),
    ]),
  );

  return {
    files: files.filter((file) => concerns.get(file) !== 'development'),
    unreadable: manifests.filter((file) => concerns.get(file) === 'unreadable'),
  };
}
