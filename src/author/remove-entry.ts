import type { Entry, Group } from '../changelog/model.js';
import { removeLines } from '../syntax/edits.js';
import { revise, type StyledChangelog } from './styled.js';

/** Removes an entry, and with `tidy` a group that held nothing else. */
export function removeEntry(
  styled: StyledChangelog,
  entry: Entry,
  group: Group,
  tidy: boolean,
): StyledChangelog {
  const { changelog, style } = styled;
  const isAlone =
    group.heading && group.entries.length + group.prose.length + group.placeholders.length === 1;
  const hasChildren = changelog.releases.some(({ groups }) => groups.some(({ parent }) => parent === group));
  if (isAlone && style.emptyGroup) {
    return revise(styled, { start: entry.contentStart, end: entry.end, text: style.emptyGroup });
  }
  return revise(styled, removeLines(changelog.source, tidy && isAlone && !hasChildren ? group : entry));
}
