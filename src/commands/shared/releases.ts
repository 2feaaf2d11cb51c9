import { entryText } from '../../author/add-entry.js';
import type { Drafted } from '../../author/commits/draft.js';
import type { GroupChoice } from '../../author/groups.js';
import { addEntries, insertRelease, linkReleases } from '../../author/insert-release.js';
import { addJsonEntry, editJson, findJsonRelease, insertJsonRelease } from '../../author/json-log.js';
import {
  findRelease,
  type NewRelease,
  NO_CHANGES,
  releaseHeading,
  requireRelease,
} from '../../author/promote.js';
import { revise, type StyledChangelog } from '../../author/styled.js';
import { assertWritable } from '../../author/writable.js';
import { today } from '../../changelog/dates.js';
import { NUMBERINGS } from '../../changelog/numbering/index.js';
import { isJsonPath } from '../../changelog/read/index.js';
import { compareVersions } from '../../changelog/versions.js';
import { groupBy } from '../../collections.js';
import type { Place } from '../../layout/place.js';
import { releaseFileName } from '../../layout/release-files.js';
import { Revision } from '../../repository/revision.js';
import { insert, replace } from '../../syntax/edits.js';
import { folderOf, joinPath } from '../../syntax/paths.js';
import { jsonEntryFor, withEntries } from '../add.js';
import { finishedText, jsonFilesOf, type NewTexts } from './writing.js';

/** A release that is written after the fact. */
export type Rebuilt = NewRelease & { choices: GroupChoice[] };

/** Where releases go by the calendar, parts the entries of past weeks or months from those of the open one. */
export function byPeriod(
  { changelog, style }: StyledChangelog,
  entries: Drafted['entries'],
  choices: GroupChoice[],
): { past: Rebuilt[]; present: GroupChoice[] } {
  const { versionAt, period, rolls } = NUMBERINGS[style.versioning];
  const named = rolls ? undefined : changelog.unreleased?.writtenDate?.iso;
  const open = versionAt(named ?? today());
  const versions = groupBy(choices.entries(), ([index]) => {
    const version = versionAt(entries[index]?.date ?? today());
    return version !== undefined && open !== undefined && version < open ? version : undefined;
  });
  const past = [...versions].flatMap(([version, own]) =>
    version === undefined
      ? []
      : { version, date: period(version)?.first ?? today(), choices: own.map(([, choice]) => choice) },
  );
  return {
    past: past.sort((a, b) => compareVersions(a.version, b.version)),
    present: versions.get(undefined)?.map(([, choice]) => choice) ?? [],
  };
}

/** The new texts of a changelog's files, with past releases written and the present entries in the open one. */
export function withReleases(
  revision: Revision,
  target: Place,
  past: Rebuilt[],
  present: GroupChoice[] = [],
): NewTexts {
  const changes: NewTexts =
    present.length > 0 ? withEntries(revision, target, present) : new Map<string, string>();
  if (past.length === 0) return changes;
  const current = revision.assuming(changes);
  const styled = current.styled(target.file);
  if (!isJsonPath(target.file)) {
    for (const [file, text] of markupChanges(current, target, styled, past)) changes.set(file, text);
  }
  for (const [file, changelog] of jsonFilesOf(current, target)) {
    const text = editJson(changelog, (log) => {
      for (const { version, date, choices } of past) {
        const release =
          findJsonRelease(log, version) ?? insertJsonRelease(log, { version, date, groups: {} });
        for (const choice of choices) {
          addJsonEntry(
            log,
            release,
            choice.name,
            jsonEntryFor(choice, file === target.file ? undefined : entryText(styled, choice)),
          );
        }
      }
    });
    changes.set(file, text);
  }
  return changes;
}

function markupChanges(
  revision: Revision,
  target: Place,
  start: StyledChangelog,
  releases: Rebuilt[],
): NewTexts {
  assertWritable(start.changelog);
  const fill = (styled: StyledChangelog, { version, choices }: Rebuilt) => {
    const filled = addEntries(styled, (current) => requireRelease(current, version), choices);
    const end = findRelease(filled, version)?.heading.end ?? 0;
    return choices.length > 0 ? filled : revise(filled, insert(end, `\n\n${NO_CHANGES}`));
  };
  if (start.readOptions?.only) {
    return new Map(
      releases.map((release) => {
        const file = joinPath(folderOf(target.file), releaseFileName(start.style, release));
        const blank = revision.styled(file);
        const titled = revise(
          blank,
          replace(requireRelease(blank, release.version).heading, releaseHeading(blank, release)),
        );
        return [file, fill(titled, release).changelog.source.text];
      }),
    );
  }
  const filled = releases.reduce(
    (styled, release) =>
      fill(findRelease(styled, release.version) ? styled : insertRelease(styled, release), release),
    start,
  );
  // The history is written whole, so it starts a footer however many releases it has.
  const startsFooter = start.changelog.released.length === 0;
  return new Map([
    [
      target.file,
      finishedText(
        linkReleases(
          filled,
          releases.map(({ version }) => version),
          startsFooter,
        ),
        today(),
      ),
    ],
  ]);
}
