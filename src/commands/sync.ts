import { EMPTY_JSON } from '../author/json-log.js';
import { syncJson } from '../author/sync-json.js';
import { syncMarkdown } from '../author/sync-markdown.js';
import { today } from '../changelog/dates.js';
import { readJson } from '../changelog/json.js';
import { isJsonPath } from '../changelog/read.js';
import { ChangelogLintError } from '../errors.js';
import type { Changes } from '../project/changes.js';
import { folderOf, joinPath } from '../project/paths.js';
import { chooseTarget } from '../project/select.js';
import { Site } from '../project/site.js';
import { Source } from '../text/source.js';
import { finish, finishedText, openPage, type WriteOptions, type WriteResult } from './writing.js';

export interface SyncOptions extends WriteOptions {
  /** The file that is right. The other is brought in line, or created. */
  from: 'md' | 'json';
}

export function sync(options: SyncOptions): WriteResult {
  const site = Site.open(options);
  const {
    workspace,
    settings: { style },
    snapshot,
  } = site;
  const found = chooseTarget(site, options.file);
  const target = isJsonPath(found.file)
    ? { ...found, file: joinPath(found.folder, style.file), json: [found.file] }
    : {
        ...found,
        json:
          found.json.length > 0
            ? found.json
            : [joinPath(folderOf(found.file), style.json || 'changelog.json')],
      };
  const [first = ''] = target.json;
  const from = options.from === 'md' ? target.file : first;
  if (!snapshot.has(from)) {
    throw new ChangelogLintError(
      `${workspace.display(from)} does not exist. Run \`changelog-lint sync --from ${options.from === 'md' ? 'json' : 'md'}\` to create it.`,
    );
  }

  const jsonOf = (file: string) =>
    readJson(new Source(workspace.display(file), snapshot.text(file) ?? EMPTY_JSON));
  const page = openPage(site, target.file, true);
  const changes: Changes = new Map();
  if (options.from === 'md') {
    for (const file of target.json) changes.set(file, syncJson(page.changelog, jsonOf(file), today()));
  } else {
    const synced = syncMarkdown(page, jsonOf(first), today());
    changes.set(
      target.file,
      synced.changelog === page.changelog ? page.changelog.source.text : finishedText(synced, today()),
    );
  }
  const stale = [...changes]
    .filter(([file, text]) => text !== snapshot.text(file))
    .map(([file]) => workspace.display(file));
  const summary =
    stale.length > 0
      ? `Brought ${stale.join(' and ')} in line with ${workspace.display(from)}.`
      : 'The files are already in step.';
  return finish(site, target, changes, summary, options);
}
