import { readMarkup } from '../changelog/read/markup.js';
import { type FragmentFolder, type FragmentRequest, readFragment } from '../fragments/folder.js';
import { isTemplate } from '../fragments/wording.js';
import { withoutBlankEdges } from '../syntax/edits.js';
import { type FileTree, textIfReadable } from '../syntax/file-tree.js';
import type { MarkupName } from '../syntax/markup.js';
import { isWithin } from '../syntax/paths.js';
import { Source } from '../syntax/source.js';
import { entryText } from './add-entry.js';
import { chooseGroup, everyPlace, type GroupChoice } from './groups.js';
import { addEntries } from './insert-release.js';
import type { NewEntry } from './new-entry.js';
import { openReleaseOf } from './open-release.js';
import { referenceDefinition } from './references.js';
import type { StyledChangelog } from './styled.js';

/** Entries as they would stand in an empty Unreleased. */
export function asPiece(styled: StyledChangelog, choices: GroupChoice[]): string {
  const { markup, source } = styled.changelog;
  const readOptions = { only: { version: null, date: null }, markup };
  const texts = everyPlace(choices).map((choice) => ({
    ...choice,
    newEntry: { group: choice.newEntry.group, text: entryText(styled, choice), verbatim: true },
  }));
  const blank = { ...styled, readOptions, changelog: readMarkup(new Source(source.path, '\n'), readOptions) };
  const piece = addEntries(blank, openReleaseOf, texts).changelog.source.text;
  const definitions = choices.flatMap(({ newEntry }) => referenceDefinition(styled, newEntry.pr) ?? []);
  return `${[withoutBlankEdges(piece), definitions.join('\n')].filter(Boolean).join('\n\n')}\n`.replace(
    /^\n$/,
    '',
  );
}

/** What a folder needs to know to write an entry. `styled` is the changelog that it will end up in. */
export function fragmentRequest(
  entry: NewEntry,
  folder: string,
  styled: () => StyledChangelog,
  mayInvent = false,
): FragmentRequest {
  return {
    ...entry,
    folder,
    piece() {
      const target = styled();
      const choice = chooseGroup(target.changelog, target.style, entry, mayInvent);
      return { text: asPiece(target, [choice]), extension: EXTENSIONS[target.changelog.format] ?? '.md' };
    },
  };
}

const EXTENSIONS: Partial<Record<MarkupName, string>> = { rst: '.rst', asciidoc: '.adoc', rdoc: '.rdoc' };

/** For a folder whose form cannot be told: a neighbour to go by. */
export function exampleIn(
  tree: FileTree,
  folder: FragmentFolder,
  display: (file: string) => string,
): { advice: string; text: string } {
  const files = tree.paths().filter((file) => isWithin(folder.path, file));
  const example =
    files.slice(-20).findLast((file) => readFragment(tree, [folder], file)?.text) ?? files.find(isTemplate);
  const place = `Create a new file in ${display(folder.path)}/`;
  if (!example) return { advice: `${place} that says what changed, such as:`, text: '' };
  const lines = (textIfReadable(tree, example) ?? '')
    .split('\n')
    .filter((line) => !/^# .{30}|^#$/.test(line));
  return {
    advice: `${place} in your own words, modelled on ${display(example)}:`,
    text: withoutBlankEdges(lines.slice(0, 15).join('\n')),
  };
}
