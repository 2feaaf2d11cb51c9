import { entryText, groupHeading } from '../author/add-entry.js';
import { classify } from '../author/commits/classify.js';
import { chooseGroup } from '../author/groups.js';
import { asItem, type NewEntry } from '../author/new-entry.js';
import { openHeading } from '../author/open-release.js';
import { today } from '../changelog/dates.js';
import { latestVersion } from '../changelog/numbering/bump.js';
import { isJsonPath } from '../changelog/read/index.js';
import { isExpected } from '../errors.js';
import { isWithin, nameOf } from '../syntax/paths.js';
import { capitalize, wordsOf } from '../syntax/words.js';
import type { Side } from './change.js';
import type { Context } from './explain.js';
import { feeds, type FragmentFolder, publishedName } from './fragments.js';
import type { ChangelogPair } from './pairs.js';

/** A placeholder on purpose: pasted as it is, it does not pass. */
const BLANK: NewEntry = { group: 'changed', text: 'TODO: say what changed for users' };

export interface Suggestion {
  /** What to do with the text. */
  advice: string;
  text: string;
  isFragment?: boolean;
}

/** What a change that lacks its entry should add, drafted from the pull request or else from its commits. */
export function suggest(
  { change, pairs, pullRequest: { title, description, pr }, folderOfFragment }: Context,
  pair: ChangelogPair,
): Suggestion {
  const { base, head } = change;
  const classified = (title ? [title] : change.subjects()).map((subject) =>
    classify({ subject, body: description, pr }),
  );
  const best =
    classified.find(({ leftOut }) => !leftOut) ??
    classified.find(({ leftOut }) => !/^(?:merge|empty)$/.test(leftOut ?? ''));
  const newEntry = best?.entries[0] ?? { ...BLANK, pr };
  const folders = new Map(
    [...base.paths(), ...change.changed]
      .flatMap((file) => folderOfFragment(file) ?? [])
      .map((folder) => [folder.path, folder]),
  );
  const folder = [...folders.values()].find((one) => feeds(one, pair, pairs, base));
  return folder
    ? fragmentToCreate(head, folder, pair, newEntry)
    : lineToPaste(head, pair.target.file, newEntry);
}

function fragmentToCreate(
  head: Side,
  { tool, path }: FragmentFolder,
  { target }: ChangelogPair,
  { group, text, pr, breaking }: NewEntry,
): Suggestion {
  const slug =
    wordsOf(text)
      .replace(/[^a-z\d ]/g, '')
      .trim()
      .split(/ +/)
      .slice(0, 4)
      .join('-') || 'change';
  const kind = capitalize(group);
  const siblings = head.paths().filter((file) => isWithin(path, file));
  // towncrier and scriv share a folder name, and only towncrier puts a type in its files' names.
  const isTyped =
    tool === 'towncrier' || siblings.some((file) => /^(?:\d+|\+[^.]+)\.[a-z]+/.test(nameOf(file)));
  const extension =
    siblings.some((file) => file.endsWith('.md')) || (target.file.endsWith('.md') && head.has(target.file))
      ? 'md'
      : 'rst';
  const bump = breaking ? 'major' : group === 'added' ? 'minor' : 'patch';
  const type =
    group === 'fixed' || group === 'security'
      ? 'bugfix'
      : group === 'removed' || group === 'deprecated'
        ? 'removal'
        : 'feature';
  const [name, content] = {
    changesets: [
      `${slug}.md`,
      `---\n${JSON.stringify(publishedName(head, target.folder) ?? 'package-name')}: ${bump}\n---\n\n${text}`,
    ],
    changie: [
      `${kind}-${pr ?? slug}.yaml`,
      `kind: ${kind}\nbody: ${JSON.stringify(text)}\ntime: ${today()}T00:00:00Z`,
    ],
    towncrier: [`${pr ?? `+${slug}`}.${type}.${extension}`, text],
    scriv: [
      `${today().replaceAll('-', '')}_${slug}.${extension}`,
      `${extension === 'md' ? `### ${kind}` : `${kind}\n${'-'.repeat(kind.length)}`}\n\n- ${text}`,
    ],
  }[tool === 'scriv' && isTyped ? 'towncrier' : tool];
  return {
    advice: `Create the fragment ${head.display(`${path}/${name ?? ''}`)}, with text such as this:`,
    text: content ?? '',
    isFragment: true,
  };
}

function lineToPaste(side: Side, file: string, newEntry: NewEntry): Suggestion {
  const under = (place: string) => `Add a line such as this under ${place}:`;
  if (isJsonPath(file)) {
    return {
      advice: under(`current.groups.${newEntry.group}`),
      text: `{ "title": ${JSON.stringify(newEntry.text)} }`,
    };
  }

  const styled = side.styled(file);
  const { changelog, style } = styled;
  let choice = { name: null as string | null, newEntry };
  try {
    choice = chooseGroup(changelog, style, newEntry);
  } catch (error) {
    // A style with no group for this kind of change still gets its line.
    if (!isExpected(error)) throw error;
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
    advice: under(headings.join(changelog.unreleased ? ' in ' : ' in a new ')),
    text: asItem(entryText(styled, choice), style.itemPrefix.trimStart()),
  };
}
