import type { Rewrites } from '../author/guard/losses.js';
import { type ChangelogFiles, filesOf } from '../changelog/files.js';
import { unique } from '../collections.js';
import type { Config } from '../config/config.js';
import { namedPresets } from '../config/presets.lazy.js';
import { resolveSettings } from '../config/settings.js';
import { isError } from '../lint/message.js';
import { hasChangelogName } from '../repository/discover.js';
import { type CommonOptions, loadConfig, Revision } from '../repository/revision.js';
import { saveChanges } from '../repository/save.js';
import { isWithin } from '../syntax/paths.js';
import { count } from '../syntax/words.js';
import { startChangelog } from './init-changelog.js';
import { hookConfig, workflow } from './init-templates.js';
import { messagesOf } from './shared/check.js';
import type { WriteResult } from './shared/writing.js';

export interface InitOptions extends CommonOptions {
  dryRun?: boolean | undefined;
  /** Also writes a GitHub workflow. A string is the action's `uses:` value. */
  workflow?: boolean | string | undefined;
  /** Also writes a pre-commit config. */
  hook?: boolean | undefined;
}

const CONFIG_FILE = '.changelog-lint.json';

/** Sets a repository up. It never overwrites a file. */
export function init(options: InitOptions = {}): WriteResult & { preset: string } {
  const opened = Revision.open(options);
  const { snapshot, repository } = opened;
  const existing = loadConfig(snapshot, options.config);
  const under = (preset: string) =>
    new Revision(snapshot, resolveSettings(existing?.config ?? {}, { preset }, snapshot.text));
  const targets = opened
    .targets()
    .filter((target) =>
      filesOf(target).some((file) => isWithin(repository.here, file) && snapshot.has(file)),
    );
  const asked = options.preset ?? existing?.config.preset;
  const notes: string[] = [];
  const changes: Rewrites = new Map();
  const create = (file: string, text: string) => {
    if (snapshot.has(file)) notes.push(`Kept ${repository.display(file)}, which exists.`);
    else changes.set(file, { text });
    return changes.has(file);
  };

  const config: Config = {
    preset: asked ?? (targets.length > 0 ? bestPreset(under, targets, notes) : 'keep-a-changelog'),
  };
  const preset = config.preset ?? 'auto';
  const revision = under(preset);
  if (targets.length === 0) startChangelog(revision, config, create, notes);
  else {
    const messages = messagesUnder(revision, targets);
    const errors = messages.filter(isError);
    notes.push(
      `Under ${preset}, lint reports ${count(errors.length, 'error')} and ${count(messages.length - errors.length, 'warning')} in ${repository.display(targets[0]?.file ?? '')}${targets.length > 1 ? ` and ${targets.length - 1} more` : ''}.`,
    );
    const failing = unique(errors.map(({ ruleId }) => ruleId));
    if (failing.length > 0 && !existing) {
      config.rules = Object.fromEntries(failing.map((id) => [id, 'warn']));
      notes.push(
        `So that lint passes, the config makes warnings of: ${failing.join(', ')}. Run \`changelog-lint lint --fix\`, mend the rest, then delete those lines.`,
      );
    }
  }

  if (targets.length > 0 && repository.git) {
    notes.push('Before you require the gate, see what it would have done: `changelog-lint replay`.');
  }

  const isInstalled = snapshot.has('node_modules/changelog-lint/package.json');
  const schema = isInstalled ? { $schema: './node_modules/changelog-lint/schemas/config.schema.json' } : {};
  if (!existing) create(CONFIG_FILE, `${JSON.stringify({ ...schema, ...config }, null, 2)}\n`);
  else if (preset !== (existing.config.preset ?? 'auto')) {
    notes.push(`Kept the config that exists. Set "preset": "${preset}" in it to use that preset.`);
  }
  if (options.workflow) {
    const text = workflow(options.workflow === true ? undefined : options.workflow);
    if (create('.github/workflows/changelog.yml', text) && text.includes(' OWNER/')) {
      notes.push("In the workflow, replace OWNER with the owner of changelog-lint's repository.");
    }
  }
  if (options.hook) {
    const text = hookConfig(
      isInstalled ? 'npx --no changelog-lint' : 'changelog-lint',
      revision
        .targets()
        .flatMap((target) => (target.named ? filesOf(target) : []))
        .filter((file) => !hasChangelogName(file)),
    );
    notes.push(
      create('.pre-commit-config.yaml', `repos:\n${text}`)
        ? 'Run `pre-commit install` to turn the hook on.'
        : `Add this to its repos:\n${text}`,
    );
  }
  const created = [...changes.keys()].map((file) => repository.display(file));
  const summary = [
    created.length > 0 ? `Created ${created.join(', ')} (preset ${preset}).` : 'Nothing to create.',
    ...notes,
  ].join('\n');
  return { ok: true, summary, preset, messages: [], changes: saveChanges(opened, changes, options.dryRun) };
}

function messagesUnder(revision: Revision, targets: ChangelogFiles[]) {
  return targets.flatMap((target) =>
    filesOf(target)
      .filter((file) => revision.has(file))
      .flatMap((file) => messagesOf({ revision, target, file })),
  );
}

/** A named preset fits if it finds no more errors than `auto`, which then are plain mistakes. */
function bestPreset(under: (preset: string) => Revision, targets: ChangelogFiles[], notes: string[]): string {
  const sample = targets.slice(0, 5);
  const errorsUnder = (name: string) => messagesUnder(under(name), sample).filter(isError).length;
  const named = Object.entries(namedPresets()).flatMap(([name, { style }]) =>
    style?.releaseFile ? [] : name,
  );
  const [closest] = named
    .map((name) => ({ name, errors: errorsUnder(name) }))
    .sort((a, b) => a.errors - b.errors);
  if (closest && closest.errors <= errorsUnder('auto')) {
    notes.push(`The preset ${closest.name} fits the changelog.`);
    return closest.name;
  }
  notes.push(
    `The preset auto fits best. The closest named one, ${closest?.name ?? ''}, would report ${count(closest?.errors ?? 0, 'error')}.`,
  );
  return 'auto';
}
