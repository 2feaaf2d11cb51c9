import type { Message } from '../engine/message.js';
import { filesOf, hasChangelogName, releaseInFile, standalone } from '../project/discover.js';
import { configuredPath } from '../project/paths.js';
import { type CommonOptions, Site } from '../project/site.js';
import { decode } from '../text/encoding.js';
import { messagesOf } from './check.js';

/** Lints text that another tool has read. Without a path it is taken for a changelog; with one, its name decides. */
export function lintText(
  text: string,
  path: string | undefined,
  options: CommonOptions & { all?: boolean },
): Message[] {
  const site = Site.open(options);
  const { style, changelogs = [] } = site.settings;
  const file = site.workspace.fromArgument(path ?? style.file);
  const isConfigured = changelogs.some((changelog) => configuredPath(changelog.file) === file);
  if (path !== undefined && !hasChangelogName(file) && !isConfigured && !releaseInFile(style, file)) {
    return [];
  }
  site.snapshot.trusted.add(file);
  site.snapshot.assume(file, decode(Buffer.from(text), file).text);
  const target =
    (path === undefined ? undefined : site.targets().find((other) => filesOf(other).includes(file))) ??
    standalone(file);
  return messagesOf({ site, target, file, extra: { all: options.all } });
}
