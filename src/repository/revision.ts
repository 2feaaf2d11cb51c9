import { basename } from 'node:path';
import type { StyledChangelog } from '../author/styled.js';
import { today } from '../changelog/dates.js';
import type { ChangelogFiles } from '../changelog/files.js';
import type { Changelog, History } from '../changelog/model.js';
import { readChangelog } from '../changelog/read/index.js';
import { readMarkdown, type ReadOptions } from '../changelog/read/markdown.js';
import { inferStyle } from '../changelog/style/infer.lazy.js';
import { isRecord, once } from '../collections.js';
import { checkConfig, CONFIG_FILES, parseConfig } from '../config/config-file.js';
import type { Config } from '../config/config.js';
import { type Overrides, resolveSettings, type Settings } from '../config/settings.js';
import { ChangelogLintError } from '../errors.js';
import type { Side } from '../gate/change.js';
import type { Project } from '../links/project.js';
import { repositoryFrom } from '../links/remote.js';
import type { Rule } from '../lint/rule.js';
import { findGarbled, GARBLED_HELP } from '../syntax/garbled.js';
import { configuredPath, folderOf, joinPath, upFrom } from '../syntax/paths.js';
import { Source } from '../syntax/source.js';
import { fill } from '../syntax/template.js';
import { findChangelogs, releaseInFile } from './discover.js';
import { defaultBranch, readTags, remoteUrl } from './git/history.js';
import type { Environment } from './git/program.js';
import { Repository } from './repository.js';
import { Snapshot } from './snapshot.js';

export interface CommonOptions extends Overrides {
  /** Where to run. By default, the process's working directory. */
  cwd?: string | undefined;
  /** The path of a config file, or the config itself. By default, the one at the repository's root. */
  config?: string | Config | undefined;
  /** The environment, which git is run in too. By default, the process's. */
  env?: Environment | undefined;
  /** Hears of what is no lint message of this run and should not pass in silence, such as a garbled file. */
  onWarning?: ((warning: string) => void) | undefined;
}

/** A snapshot with the settings in force: the changelogs in it, and the project around each. */
export class Revision implements Side {
  readonly repository: Repository;
  readonly targets = once(() => findChangelogs(this.snapshot, this.settings));
  private readonly tags = once(() => (this.repository.git ? [...readTags(this.repository.git).keys()] : []));

  constructor(
    readonly snapshot: Snapshot,
    readonly settings: Settings,
    private readonly changelogs = new Map<string, Changelog | undefined>(),
  ) {
    this.repository = snapshot.repository;
  }

  /** Without a snapshot, the working tree. */
  static open(options: CommonOptions, snapshot = Snapshot.ofWorktree(new Repository(options))): Revision {
    return new Revision(
      snapshot,
      resolveSettings(loadConfig(snapshot, options.config)?.config ?? {}, options, snapshot.text),
    );
  }

  /** The same files under other settings. What has been read is kept, unless those settings read it differently. */
  with(settings: Settings): Revision {
    const [own, other] = [this.settings.style, settings.style];
    const readsAlike =
      own.versioning === other.versioning &&
      own.releaseFile === other.releaseFile &&
      own.unreleasedHeading === other.unreleasedHeading &&
      own.groups === other.groups;
    return new Revision(this.snapshot, settings, readsAlike ? this.changelogs : undefined);
  }

  /** The same, with only the rules that pass a test. */
  withRules(includes: (rule: Rule) => boolean): Revision {
    return this.with({ ...this.settings, rules: this.settings.rules.filter(({ rule }) => includes(rule)) });
  }

  readonly paths = () => this.snapshot.paths();
  readonly has = (file: string) => this.snapshot.has(file);
  readonly text = (file: string) => this.snapshot.text(file);
  readonly namesOf = (file: string) => this.snapshot.namesOf(file);
  readonly display = (file: string) => this.repository.display(file);

  readOptions(file: string): ReadOptions {
    const { style } = this.settings;
    const groupNames = style.groups.map(({ name }) => name);
    return {
      versioning: style.versioning,
      unreleasedHeading: style.unreleasedHeading,
      groupNames,
      only: releaseInFile(style, file),
    };
  }

  parse(file: string, text: string): Changelog {
    return readChangelog(this.repository.display(file), text, this.readOptions(file));
  }

  /** Undefined if there is no such file. */
  changelog(file: string): Changelog | undefined {
    if (!this.changelogs.has(file)) {
      const text = this.snapshot.text(file);
      this.changelogs.set(file, text === undefined ? undefined : this.parse(file, text));
      this.warnIfGarbled(this.changelogs.get(file)?.source);
    }
    return this.changelogs.get(file);
  }

  private warnIfGarbled(source: Source | undefined): void {
    const { onWarning } = this.repository;
    const [sign] = onWarning && source && !this.snapshot.isPast ? findGarbled(source.text) : [];
    if (sign) onWarning?.(`${source?.where(sign.at.start) ?? ''}: ${sign.message}. ${GARBLED_HELP}`);
  }

  requireChangelog(file: string): Changelog {
    const changelog = this.changelog(file);
    if (changelog) return changelog;
    throw new ChangelogLintError(
      `Cannot read ${this.repository.display(file)}: there is no such file. Check the path, or run \`changelog-lint init\`.`,
    );
  }

  history(target: ChangelogFiles | undefined): History {
    const files = target
      ? [target.file, ...target.archive].flatMap((file) => this.changelog(file) ?? [])
      : [];
    if (files.length === 1 && files[0]) return files[0];
    return {
      releases: files.flatMap(({ releases }) => releases),
      released: files.flatMap(({ released }) => released),
      open: files.flatMap(({ open }) => open),
    };
  }

  styled(file: string): StyledChangelog {
    const { style } = this.settings;
    const readOptions = this.readOptions(file);
    const existing = this.changelog(file);
    const blank = () =>
      readOptions.only ? `${style.unreleasedHeading}\n` : fill(style.preamble, { date: today() });
    const changelog =
      existing?.format === 'markdown'
        ? existing
        : readMarkdown(new Source(this.display(file), blank()), readOptions);
    return { changelog, project: this.project(file), style: inferStyle(changelog, style), readOptions };
  }

  project(file: string): Project {
    const {
      snapshot,
      settings: { links },
      repository: { git },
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
      folderName: basename(this.repository.absolute(folderOf(file))),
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
  const { repository } = snapshot;
  if (typeof given === 'object') return { config: checkConfig(given, () => 'config') };
  if (given !== undefined) {
    const file = repository.fromArgument(given);
    const disk = Snapshot.ofWorktree(repository);
    if (file.startsWith('../')) disk.trusted.add(file);
    const text = (!file.startsWith('../') && snapshot.has(file) ? snapshot : disk).text(file);
    if (text === undefined) {
      throw new ChangelogLintError(`The config file ${given} does not exist. Check the path.`);
    }
    return { file, config: parseConfig(given, text) ?? {} };
  }
  for (const file of CONFIG_FILES) {
    const text = snapshot.text(file);
    const config = text === undefined ? undefined : parseConfig(repository.display(file), text);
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
