import { entryText, groupHeading } from '../author/add-entry.js';
import { type ChangeDescription, classify } from '../author/commits/classify.js';
import { chooseGroup } from '../author/groups.js';
import { asItem, type NewEntry } from '../author/new-entry.js';
import { openHeading } from '../author/open-release.js';
import { today } from '../changelog/dates.js';
import { latestVersion } from '../changelog/numbering/bump.js';
import { isJsonPath } from '../changelog/read/index.js';
import { ChangelogLintError } from '../errors.js';
import type { Side } from './change.js';
import type { Suggestion } from './explain.js';

/** A placeholder on purpose: pasted as it is, it does not pass. */
const BLANK: NewEntry = { group: 'changed', text: 'TODO: say what changed for users' };

/** The line to paste, in the changelog's own style, from the first of `changes` that users would care about. */
export function suggestEntry(side: Side, file: string, changes: ChangeDescription[]): Suggestion {
  const classified = changes.map(classify);
  const best =
    classified.find(({ leftOut }) => !leftOut) ??
    classified.find(({ leftOut }) => !/^(?:merge|empty)$/.test(leftOut ?? ''));
  const newEntry = best?.entries[0] ?? { ...BLANK, pr: changes[0]?.pr };
  if (isJsonPath(file)) {
    return {
      place: `current.groups.${newEntry.group}`,
      line: `{ "title": ${JSON.stringify(newEntry.text)} }`,
    };
  }

  const styled = side.styled(file);
  const { changelog, style } = styled;
  let choice = { name: null as string | null, newEntry };
  try {
    choice = chooseGroup(changelog, style, newEntry);
  } catch (error) {
    // A style with no group for this kind of change still gets its line.
    if (!(error instanceof ChangelogLintError)) throw error;
  }
  const open = changelog.unreleased
    ? changelog.source.slice(changelog.unreleased.heading)
    : openHeading(styled, latestVersion(changelog), today());
  const headings = [choice.name === null ? [] : groupHeading(styled, choice.name), open].flat().map(
    (heading) =>
      `\`${heading
        .split('\n', 1)
        .join('')
        .replace(/\]\(.*\)/, ']')}\``,
  );
  return {
    place: headings.join(changelog.unreleased ? ' in ' : ' in a new '),
    line: asItem(entryText(styled, choice), style.itemPrefix.trimStart()),
  };
}
