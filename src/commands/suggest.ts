import { entryText, groupHeading } from '../author/add-entry.js';
import { latestVersion } from '../author/bump.js';
import { chooseGroup } from '../author/groups.js';
import { asItem, type Note } from '../author/note.js';
import { openHeading } from '../author/open-release.js';
import { today } from '../changelog/dates.js';
import { isJsonPath } from '../changelog/read.js';
import { type Change, classify } from '../commits/classify.js';
import { ChangelogLintError } from '../errors.js';
import type { Suggestion } from '../gate/explain.js';
import type { Site } from '../project/site.js';
import { openPage } from './writing.js';

/** A placeholder on purpose: pasted as it is, it does not pass. */
const BLANK: Note = { group: 'changed', text: 'TODO: say what changed for users' };

/** The line to paste, in the changelog's own style, from the first of `changes` that users would care about. */
export function suggestEntry(site: Site, file: string, changes: Change[]): Suggestion {
  const classified = changes.map(classify);
  const best =
    classified.find(({ leftOut }) => !leftOut) ??
    classified.find(({ leftOut }) => !/^(?:merge|empty)$/.test(leftOut ?? ''));
  const note = best?.notes[0] ?? { ...BLANK, pr: changes[0]?.pr };
  if (isJsonPath(file)) {
    return { place: `current.groups.${note.group}`, line: `{ "title": ${JSON.stringify(note.text)} }` };
  }

  const page = openPage(site, file, true);
  const { changelog, style } = page;
  let choice = { name: null as string | null, note };
  try {
    choice = chooseGroup(changelog, style, note);
  } catch (error) {
    // A style with no group for this kind of change still gets its line.
    if (!(error instanceof ChangelogLintError)) throw error;
  }
  const open = changelog.unreleased
    ? changelog.source.slice(changelog.unreleased.heading)
    : openHeading(page, latestVersion(changelog), today());
  const headings = [choice.name === null ? [] : groupHeading(page, choice.name), open].flat().map(
    (heading) =>
      `\`${heading
        .split('\n', 1)
        .join('')
        .replace(/\]\(.*\)/, ']')}\``,
  );
  return {
    place: headings.join(changelog.unreleased ? ' in ' : ' in a new '),
    line: asItem(entryText(page, choice), style.itemPrefix.trimStart()),
  };
}
