import { filesOf, isNotOurs, standalone } from '../changelog/files.js';
import type { Message } from '../lint/message.js';
import { hasChangelogName, releaseInFile } from '../repository/discover.js';
import { type CommonOptions, Revision } from '../repository/revision.js';
import { decode } from '../syntax/encoding.js';
import { configuredPath } from '../syntax/paths.js';
import { messagesOf } from './shared/check.js';

/** Lints text that another tool has read. Without a path it is taken for a changelog; with one, its name decides. */
export function lintText(
  text: string,
  path: string | undefined,
  options: CommonOptions & { all?: boolean },
): Message[] {
  const revision = Revision.open(options);
  const { style, changelogs = [] } = revision.settings;
  const file = revision.repository.fromArgument(path ?? style.file);
  const isConfigured = changelogs.some((changelog) => configuredPath(changelog.file) === file);
  if (
    path !== undefined &&
    (!hasChangelogName(file) || isNotOurs(file)) &&
    !isConfigured &&
    !releaseInFile(style, file)
  ) {
    return [];
  }
  revision.snapshot.trusted.add(file);
  revision.snapshot.assume(file, decode(Buffer.from(text), file).text);
  const target =
    (path === undefined ? undefined : revision.targets().find((other) => filesOf(other).includes(file))) ??
    standalone(file);
  return messagesOf({ revision, target, file, extra: { all: options.all } });
}
