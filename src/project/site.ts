import { basename } from 'node:path';
import type { ReadOptions } from '../changelog/markdown.js';
import type { Changelog, History } from '../changelog/model.js';
import { readChangelog } from '../changelog/read.js';
import { isRecord, once } from '../collections.js';
import type { Config } from '../config/config.js';
import { checkConfig, CONFIG_FILES, parseConfig } from '../config/config-file.js';
import { type Overrides, resolveSettings, type Settings } from '../config/settings.js';
import { ChangelogLintError } from '../errors.js';
import { repositoryFrom } from '../forge/remote.js';
import { defaultBranch, readTags, remoteUrl } from '../git/history.js';
import { findTargets, releaseInFile, type Target } from './discover.js';
import { configuredPath, folderOf, joinPath, upFrom } from './paths.js';
import type { Project } from './project.js';
import { Snapshot } from './snapshot.js';
import { Workspace } from './workspace.js';

export interface CommonOptions extends Overrides {
  /** Where to run. By default, the process's working directory. */
  cwd?: string | undefined;
  /** The path of a config file, or the config itself. By default, the one at the repository's root. */
  config?: string | Config | undefined;
}

/** A snapshot with the settings in force: the changelogs in it, and the project around each. */
export class Site {
  readonly workspace: Workspace;
  readonly targets = once(() => findTargets(this.snapshot, this.settings));
  private readonly tags = once(() => (this.workspace.git ? [...readTags(this.workspace.git).keys()] : []));

  constructor(
    readonly snapshot: Snapshot,
    readonly settings: Settings,
    private readonly changelogs = new Map<string, Changelog | undefined>(),
  ) {
    this.workspace = snapshot.workspace;
  }

  /** Without a snapshot, the working tree. */
  static open(options: CommonOptions, snapshot = Snapshot.ofWorktree(new Workspace(options.cwd))): Site {
    return new Site(
      snapshot,
      resolveSettings(loadConfig(snapshot, options.config)?.config ?? {}, options, snapshot.text),
    );
  }

  /** The same files under other settings. What has been read is kept, unless those settings read it differently. */
  with(settings: Settings): Site {
    const [own, other] = [this.settings.style, settings.style];
    const readsAlike =
      own.versioning === other.versioning &&
      own.releaseFile === other.releaseFile &&
      own.groups === other.groups;
    return new Site(this.snapshot, settings, readsAlike ? this.changelogs : undefined);
  }

  readOptions(file: string): ReadOptions {
    const { style } = this.settings;
    const groupNames = style.groups.map(({ name }) => name);
    return { byMonth: style.versioning === 'monthly', groupNames, only: releaseInFile(style, file) };
  }

  parse(file: string, text: string): Changelog {
    return readChangelog(this.workspace.display(file), text, this.readOptions(file));
  }

  /** Undefined if there is no such file. */
  changelog(file: string): Changelog | undefined {
    if (!this.changelogs.has(file)) {
      const text = this.snapshot.text(file);
      this.changelogs.set(file, text === undefined ? undefined : this.parse(file, text));
    }
    return this.changelogs.get(file);
  }

  requireChangelog(file: string): Changelog {
    const changelog = this.changelog(file);
    if (changelog) return changelog;
    throw new ChangelogLintError(
      `Cannot read ${this.workspace.display(file)}: there is no such file. Check the path, or run \`changelog-lint init\`.`,
    );
  }

  history(target: Target | undefined): History {
    const files = target
      ? [target.file, ...target.archive].flatMap((file) => this.changelog(file) ?? [])
      : [];
    return {
      releases: files.flatMap(({ releases }) => releases),
      released: files.flatMap(({ released }) => released),
    };
  }

  project(file: string): Project {
    const {
      snapshot,
      settings: { links },
      workspace: { git },
    } = this;
    const manifests = once(() =>
      upFrom(file.startsWith('../') ? '' : folderOf(file)).flatMap(
        (folder) => readManifest(snapshot, joinPath(folder, 'package.json')) ?? [],
      ),
    );
    const repository = once(() => {
      const named =
        links.repository ??
        (links.remote ? undefined : manifests().find((manifest) => manifest.repository)?.repository);
      const address = named ?? (git && remoteUrl(git, links.remote));
      return address ? repositoryFrom(address, links.forge) : undefined;
    });
    return {
      links,
      folderName: basename(this.workspace.absolute(folderOf(file))),
      repository,
      tags: this.tags,
      defaultBranch: once(() => (git ? defaultBranch(git) : 'main')),
      manifest: () => manifests()[0],
      read: (other) => snapshot.text(configuredPath(other)),
    };
  }
}

/** A named file that the snapshot lacks is taken from the disk. */
export function loadConfig(
  snapshot: Snapshot,
  given: CommonOptions['config'],
): { file?: string; config: Config } | undefined {
  const { workspace } = snapshot;
  if (typeof given === 'object') return { config: checkConfig(given, () => 'config') };
  if (given !== undefined) {
    const file = workspace.fromArgument(given);
    const disk = Snapshot.ofWorktree(workspace);
    if (file.startsWith('../')) disk.trusted.add(file);
    const text = (!file.startsWith('../') && snapshot.has(file) ? snapshot : disk).text(file);
    if (text === undefined) {
      throw new ChangelogLintError(`The config file ${given} does not exist. Check the path.`);
    }
    return { file, config: parseConfig(given, text) ?? {} };
  }
  for (const file of CONFIG_FILES) {
    const text = snapshot.text(file);
    const config = text === undefined ? undefined : parseConfig(workspace.display(file), text);
    if (config) return { file, config };
  }
  return undefined;
}

function readManifest(snapshot: Snapshot, path: string) {
  const text = snapshot.text(path);
  let value: unknown;
  try {
    value = JSON.parse(text ?? '');
  } catch {
    return undefined;
  }
  if (!isRecord(value)) return undefined;
  const string = (field: unknown) => (typeof field === 'string' ? field : undefined);
  const repository = string(isRecord(value.repository) ? value.repository.url : value.repository);
  return { path, name: string(value.name), version: string(value.version), repository };
}
