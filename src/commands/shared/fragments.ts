import { gather } from '../../author/gather.js';
import { addJsonEntry, editJson, jsonEntryOf, openJsonRelease } from '../../author/json-log.js';
import type { NewEntry } from '../../author/new-entry.js';
import { exampleIn, fragmentRequest } from '../../author/new-fragment.js';
import { assertWritable } from '../../author/writable.js';
import { placedEntries } from '../../changelog/entries/pairing.js';
import { isJsonPath } from '../../changelog/read/index.js';
import { ChangelogLintError } from '../../errors.js';
import {
  folderHolding,
  type Fragment,
  type FragmentFolder,
  fragmentsIn,
  isAbout,
  type NewFragment,
} from '../../fragments/folder.js';
import { foldersFeeding } from '../../layout/coverage.js';
import type { Place } from '../../layout/place.js';
import { Revision } from '../../repository/revision.js';
import { jsonFilesOf, type NewTexts } from './writing.js';

/** The folders whose fragments end up in a changelog. */
export function foldersOf(revision: Revision, target: Place): FragmentFolder[] {
  const { fragments } = revision.layout();
  return fragments.length > 0 ? foldersFeeding(target, revision.history(target), fragments) : [];
}

/** The fragments that wait for a changelog's next release. */
export function pendingFragments(revision: Revision, target: Place): Fragment[] {
  const folders = foldersOf(revision, target);
  return fragmentsIn(revision, folders).filter((fragment) => {
    const folder = folderHolding(folders, fragment.file);
    return folder && isAbout(fragment, folder, target.folder);
  });
}

/** The project as it would be with our own fragments in its Unreleased, and those fragments' files. */
export function withFragmentsGathered(
  revision: Revision,
  target: Place,
  date: string,
): { revision: Revision; files: string[] } {
  const fragments = target.ownFragments === undefined ? [] : pendingFragments(revision, target);
  const files = fragments.map(({ file }) => file);
  if (files.length === 0) return { revision, files };
  for (const { file, fault } of fragments) {
    if (fault) {
      throw new ChangelogLintError(
        `${revision.display(file)}: ${fault.message}. Nothing was written. ${fault.help}`,
      );
    }
  }
  const pieces = files
    .map((file) => revision.requireChangelog(file))
    .filter((piece) => piece.format !== 'json');
  const texts: NewTexts = new Map();
  const styled = isJsonPath(target.file) ? undefined : revision.styled(target.file);
  if (styled) {
    assertWritable(styled.changelog);
    texts.set(target.file, gather(styled, pieces, date).changelog.source.text);
  }
  for (const [file, changelog] of jsonFilesOf(revision, target)) {
    const text = editJson(changelog, (log) => {
      for (const { entry, group } of pieces.flatMap(({ releases }) => placedEntries(releases[0]))) {
        if (entry.form !== 'detail') {
          addJsonEntry(
            log,
            openJsonRelease(log, date),
            group.name,
            jsonEntryOf(entry.text),
            revision.settings.style.groups.map(({ name }) => name),
          );
        }
      }
    });
    texts.set(file, text);
  }
  return { revision: revision.assuming(texts), files };
}

/** The new fragment for an entry. Throws where its form cannot be told, or it is there already. */
export function newFragment(
  revision: Revision,
  target: Place,
  folder: FragmentFolder,
  entry: NewEntry,
  mayInvent?: boolean,
): NewFragment {
  const fragment = folder.compose(
    fragmentRequest(entry, target.folder, () => revision.styled(target.file), mayInvent),
  );
  if (!fragment) {
    const { advice, text } = exampleIn(revision, folder, revision.display);
    throw new ChangelogLintError(
      `This project keeps fragments in a form that \`add\` cannot tell, so nothing was written. ${advice}\n\n${text || entry.text}\n\nTo write into the changelog itself, pass --file.`,
    );
  }
  if (revision.has(fragment.file)) {
    throw new ChangelogLintError(
      `${revision.display(fragment.file)} exists already. Edit that fragment instead.`,
    );
  }
  const read = folder.read(fragment.file, fragment.text);
  if (!read || read.fault || !(read.text || read.waives)) {
    throw new ChangelogLintError(
      `The fragment would not be read back as an entry, so nothing was written. ${read?.fault?.message ?? 'Reword it'}.`,
    );
  }
  return fragment;
}
