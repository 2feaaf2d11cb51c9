import { EMPTY_JSON } from '../author/json-log.js';
import { syncJson } from '../author/sync-json.js';
import { syncMarkdown } from '../author/sync-markdown.js';
import { today } from '../changelog/dates.js';
import { isJsonPath } from '../changelog/read/index.js';
import { readJson } from '../changelog/read/json.js';
import { ChangelogLintError } from '../errors.js';
import { Revision } from '../repository/revision.js';
import type { NewTexts } from '../repository/save.js';
import { chooseChangelog } from '../repository/select.js';
import { folderOf, joinPath } from '../syntax/paths.js';
import { Source } from '../syntax/source.js';
import { finish, finishedText, type WriteOptions, type WriteResult } from './shared/writing.js';

export interface SyncOptions extends WriteOptions {
  /** The file that is right. The other is brought in line, or created. */
  from: 'md' | 'json';
}

export function sync(options: SyncOptions): WriteResult {
  const revision = Revision.open(options);
  const {
    repository,
    settings: { style },
    snapshot,
  } = revision;
  const found = chooseChangelog(revision, options.file);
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
      `${repository.display(from)} does not exist. Run \`changelog-lint sync --from ${options.from === 'md' ? 'json' : 'md'}\` to create it.`,
    );
  }

  const jsonOf = (file: string) =>
    readJson(new Source(repository.display(file), snapshot.text(file) ?? EMPTY_JSON));
  const styled = revision.styled(target.file);
  const changes: NewTexts = new Map();
  if (options.from === 'md') {
    for (const file of target.json) changes.set(file, syncJson(styled.changelog, jsonOf(file), today()));
  } else {
    const synced = syncMarkdown(styled, jsonOf(first), today());
    changes.set(
      target.file,
      synced.changelog === styled.changelog ? styled.changelog.source.text : finishedText(synced, today()),
    );
  }
  const stale = [...changes]
    .filter(([file, text]) => text !== snapshot.text(file))
    .map(([file]) => repository.display(file));
  const summary =
    stale.length > 0
      ? `Brought ${stale.join(' and ')} in line with ${repository.display(from)}.`
      : 'The files are already in step.';
  return finish(revision, target, changes, summary, options);
}
