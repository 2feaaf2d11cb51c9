import { ChangelogLintError } from '../errors.js';
import { isCode, isNotOurs } from '../syntax/file-kinds.js';
import type { FileTree } from '../syntax/file-tree.js';
import type { Layout } from './layout.js';
import type { ChangelogConfig } from './place.js';

/** Config to paste, on one line. */
export function configFor(listed: ChangelogConfig): string {
  return `{ "changelogs": [${JSON.stringify(listed).replace(/^\{(.*?):(.*)\}$/, '{ $1: $2 }')}] }`;
}

/** The files that are likeliest to be the changelog of a project in which none was found. */
function likeliest(tree: FileTree, signposts: string[]): string[] {
  return tree
    .paths()
    .filter(
      (file) =>
        /(?:change|news|history|release|whats.?new)[^/]*$/i.test(file) && !isCode(file) && !isNotOurs(file),
    )
    .filter(
      (file) => !signposts.includes(file) && !/(?:^|\/)\.|\.(?:json|ya?ml|png|svg|jpe?g|gif)$/i.test(file),
    )
    .sort((a, b) => a.split('/').length - b.split('/').length)
    .slice(0, 3);
}

export class NoChangelogError extends ChangelogLintError {}

export function noChangelogError(tree: FileTree, { signposts }: Layout): ChangelogLintError {
  const candidates = likeliest(tree, signposts).map((file) => `\n  ${configFor({ file })}`);
  return new NoChangelogError(
    [
      'Found no changelog: no CHANGELOG, CHANGES, HISTORY or NEWS, no release notes, and no folder of fragments.',
      ...signposts.map((file) => `${file} only points elsewhere.`),
      'Run `changelog-lint init` to start one, or `changelog-lint replay` to look for it in the history.',
      candidates.length > 0
        ? `If it is one of these, put that line in .changelog-lint.json:${candidates.join('')}`
        : 'Or name yours in the config\'s "changelogs".',
    ].join(' '),
  );
}

export const COVERS_NO_CODE =
  "The changelogs cover none of the project's code, so the gate never asks for an entry";

/** How to make a changelog cover the code. */
export function coverageHelp({ places: [first] }: Layout): string {
  return `Name the changelog in .changelog-lint.json, where an only one covers every file: ${configFor({ file: first?.file ?? 'CHANGELOG.md' })}`;
}
