import type { Entry, Group } from '../changelog/model.js';
import { removeLines } from '../text/edits.js';
import { type Page, revise } from './page.js';

/** Removes an entry, and with `tidy` a group that held nothing else. */
export function removeEntry(page: Page, entry: Entry, group: Group, tidy: boolean): Page {
  const { changelog, style } = page;
  const isAlone =
    group.heading && group.entries.length + group.prose.length + group.placeholders.length === 1;
  const hasChildren = changelog.releases.some(({ groups }) => groups.some(({ parent }) => parent === group));
  if (isAlone && style.emptyGroup) {
    return revise(page, { start: entry.contentStart, end: entry.end, text: style.emptyGroup });
  }
  return revise(page, removeLines(changelog.source, tidy && isAlone && !hasChildren ? group : entry));
}
