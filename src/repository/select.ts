import { type ChangelogFiles, filesOf, isNotOurs, noChangelogError, standalone } from '../changelog/files.js';
import { ChangelogLintError } from '../errors.js';
import { isWithin, upFrom } from '../syntax/paths.js';
import { hasChangelogName, isSomethingElse } from './discover.js';
import type { Revision } from './revision.js';

/** The changelog that a file the user named is part of. */
export function changelogOfArgument(
  revision: Revision,
  argument: string,
): { target: ChangelogFiles; file: string } {
  const file = revision.repository.fromArgument(argument);
  revision.snapshot.trusted.add(file);
  return {
    file,
    target: revision.targets().find((target) => filesOf(target).includes(file)) ?? standalone(file, true),
  };
}

/** The changelog that covers the working directory, if one does. */
function changelogAbove(revision: Revision): ChangelogFiles | undefined {
  return upFrom(revision.repository.here).flatMap((folder) =>
    revision.targets().filter((target) => target.folder === folder),
  )[0];
}

/** The changelogs below the working directory, or else the one above it. */
export function changelogsHere(revision: Revision): ChangelogFiles[] {
  const { here } = revision.repository;
  const below = revision.targets().filter((target) => filesOf(target).some((file) => isWithin(here, file)));
  const targets = below.length > 0 ? below : [changelogAbove(revision) ?? []].flat();
  if (targets.length === 0) throw noChangelogError();
  return targets;
}

/** The one changelog that a command such as `add` or `show` is about. */
export function chooseChangelog(revision: Revision, argument: string | undefined): ChangelogFiles {
  if (argument !== undefined) return changelogOfArgument(revision, argument).target;
  const above = changelogAbove(revision);
  const [first, ...others] = above ? [above] : changelogsHere(revision);
  if (first && others.length === 0) return first;
  const names = [first, ...others].slice(0, 5).map((target) => revision.display(target?.file ?? ''));
  throw new ChangelogLintError(
    `There are several changelogs here, such as ${names.join(', ')}. Choose one with --file.`,
  );
}

/** Whether a file has a changelog's name, is none that the config lists, and is plainly not one of ours. */
export function onlySharesName(revision: Revision, file: string): boolean {
  const isListed = revision.targets().some((target) => filesOf(target).includes(file));
  return !isListed && hasChangelogName(file) && (isNotOurs(file) || isSomethingElse(revision.snapshot, file));
}
