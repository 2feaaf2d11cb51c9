import type { Config } from '../config/config.js';
import { CONFIG_FILES } from '../config/config-file.js';
import { resolveSettings } from '../config/settings.js';
import { ChangelogLintError } from '../errors.js';
import { compare, type Comparison } from '../git/comparison.js';
import type { Git } from '../git/git.js';
import { Blobs, listCommit, listSides } from '../git/objects.js';
import { findTargets, hasChangelogName } from '../project/discover.js';
import { type CommonOptions, loadConfig, Site } from '../project/site.js';
import { Snapshot } from '../project/snapshot.js';
import { Workspace } from '../project/workspace.js';

export interface ChangeOptions extends CommonOptions {
  /** The branch that the change will be merged into. By default `origin/HEAD`, else `main` or `master`. */
  base?: string | undefined;
  /** What to call the base in messages. */
  baseName?: string | undefined;
  /** The base is known to be an ancestor of the head, so a shallow clone needs no history between them. */
  baseIsAncestor?: boolean | undefined;
  /** Judge this commit, rather than the working tree. */
  head?: string | undefined;
  /** Judge the index, rather than the working tree. */
  staged?: boolean | undefined;
  /** The changelogs, instead of those that the base has or names. */
  files?: string[] | undefined;
  /** Replaces the base's `gate.skipLabels`. */
  skipLabels?: string[] | undefined;
}

/** A change, ready to be judged. The three sites read changelogs as the base's config says. */
export interface OpenChange {
  git: Git;
  comparison: Comparison;
  changed: Set<string>;
  /** At the merge base, at the base's tip, and as the change has it. */
  base: Site;
  tip: Site;
  head: Site;
  /** The change's own settings, which decide the lint rules. */
  own: Site['settings'];
  /** Why the base's config was not used, if it was not. */
  brokenConfig: string | undefined;
}

export function openChange(options: ChangeOptions): OpenChange {
  if (options.head !== undefined && options.staged) {
    throw new ChangelogLintError('--head and --staged exclude each other. Give one.');
  }
  const workspace = new Workspace(options.cwd);
  const git = workspace.requireGit('The gate');
  const found = compare(git, options.base, options.head, options.baseIsAncestor);
  const comparison = { ...found, baseName: options.baseName ?? found.baseName };
  const side =
    options.head !== undefined && found.head ? { commit: found.head } : options.staged ? 'index' : 'worktree';
  const blobs = new Blobs(git);
  const { entries, changes } = listSides(git, found.mergeBase, side);
  const base = Snapshot.ofTree(workspace, blobs, entries);
  const head = Snapshot.ofTree(workspace, blobs, entries, changes);
  const tip =
    found.tip === found.mergeBase ? base : Snapshot.ofTree(workspace, blobs, listCommit(git, found.tip));
  Snapshot.preload(
    [tip, head, base],
    [
      ...CONFIG_FILES,
      ...[...entries.keys(), ...changes.keys()].filter(
        (file) => hasChangelogName(file) && (changes.has(file) || !file.includes('/')),
      ),
    ],
  );

  const headConfig = loadConfig(head, options.config)?.config ?? {};
  const own = resolveSettings(headConfig, options, head.text);
  const { config, brokenConfig } = baseConfig(tip, options, [...changes.keys()]);
  // The change that starts a changelog also says how it is kept. The base has no gate for it to loosen.
  const isFirst = !config && findTargets(tip, resolveSettings({}, {}, tip.text)).length === 0;
  const { preset, style, changelogs, gate } = config ?? (isFirst ? { ...headConfig, gate: undefined } : {});
  const policy = resolveSettings(
    { preset, style, changelogs, gate, links: headConfig.links },
    { preset: options.preset },
    (isFirst ? head : tip).text,
  );
  if (options.files?.length) {
    policy.changelogs = options.files.map((file) => ({ file: workspace.fromArgument(file) }));
  }
  if (options.skipLabels) policy.gate.skipLabels = options.skipLabels;

  const baseSite = new Site(base, policy);
  const tipSite = tip === base ? baseSite : new Site(tip, policy);
  return {
    git,
    comparison,
    changed: new Set(changes.keys()),
    base: baseSite,
    tip: tipSite,
    head: new Site(head, policy),
    own,
    brokenConfig,
  };
}

/** A change that repairs a broken config must be able to pass. Any other cannot be judged. */
function baseConfig(
  tip: Snapshot,
  options: ChangeOptions,
  changed: string[],
): { config: Config | undefined; brokenConfig: string | undefined } {
  try {
    return { config: loadConfig(tip, options.config)?.config, brokenConfig: undefined };
  } catch (error) {
    if (!(error instanceof ChangelogLintError)) throw error;
    const names =
      typeof options.config === 'string' ? [tip.workspace.fromArgument(options.config)] : CONFIG_FILES;
    const file = names.find((name) => tip.has(name));
    if (file && changed.includes(file)) return { config: {}, brokenConfig: file };
    throw new ChangelogLintError(
      `The gate reads its settings from the base, where they must be mended first. ${error.message}`,
    );
  }
}
