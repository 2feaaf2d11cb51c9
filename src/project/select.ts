import { ChangelogLintError } from '../errors.js';
import { filesOf, noChangelogError, standalone, type Target } from './discover.js';
import { isWithin, upFrom } from './paths.js';
import type { Site } from './site.js';

/** The changelog that a file the user named is part of. */
export function targetOfArgument(site: Site, argument: string): { target: Target; file: string } {
  const file = site.workspace.fromArgument(argument);
  site.snapshot.trusted.add(file);
  return {
    file,
    target: site.targets().find((target) => filesOf(target).includes(file)) ?? standalone(file, true),
  };
}

/** The changelog that covers the working directory, if one does. */
function targetAbove(site: Site): Target | undefined {
  return upFrom(site.workspace.here).flatMap((folder) =>
    site.targets().filter((target) => target.folder === folder),
  )[0];
}

/** The changelogs below the working directory, or else the one above it. */
export function targetsHere(site: Site): Target[] {
  const { here } = site.workspace;
  const below = site.targets().filter((target) => filesOf(target).some((file) => isWithin(here, file)));
  const targets = below.length > 0 ? below : [targetAbove(site) ?? []].flat();
  if (targets.length === 0) throw noChangelogError();
  return targets;
}

/** The one changelog that a command such as `add` or `show` is about. */
export function chooseTarget(site: Site, argument: string | undefined): Target {
  if (argument !== undefined) return targetOfArgument(site, argument).target;
  const above = targetAbove(site);
  const [first, ...others] = above ? [above] : targetsHere(site);
  if (first && others.length === 0) return first;
  const names = [first, ...others].slice(0, 5).map((target) => site.workspace.display(target?.file ?? ''));
  throw new ChangelogLintError(
    `There are several changelogs here, such as ${names.join(', ')}. Choose one with --file.`,
  );
}
