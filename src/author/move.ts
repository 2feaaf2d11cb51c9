import type { MisplacedEntry } from '../changelog/compare.js';
import { titleOf } from '../changelog/entries/pairing.js';
import type { Changelog } from '../changelog/model.js';
import { limitError, LIMITS } from '../limits.js';
import { wordsOf } from '../syntax/words.js';
import { insertEntry } from './add-entry.js';
import { addJsonEntry, findJsonRelease, type JsonLog, openJsonRelease, removeJsonEntry } from './json-log.js';
import { openReleaseOf, withOpenRelease } from './open-release.js';
import { removeEntry } from './remove-entry.js';
import type { StyledChangelog } from './styled.js';

/** Moves the entries that a change put under a release to the same group under Unreleased. */
export function moveMisplacedEntries(
  styled: StyledChangelog,
  find: (changelog: Changelog) => MisplacedEntry[],
  date: string,
): StyledChangelog {
  const moved: MisplacedEntry[] = [];
  let current = styled;
  // One at a time, as each removal shifts the rest.
  for (let last; (last = find(current.changelog).at(-1));) {
    moved.unshift(last);
    current = removeEntry(current, last.entry, last.group, last.isNewGroup);
    if (moved.length > LIMITS.movedEntries) {
      throw limitError(
        styled.changelog.source.path,
        `${LIMITS.movedEntries} entries that --fix moves`,
        'Move them by hand.',
      );
    }
  }
  return moved.reduce((target, { entry, group, release }) => {
    const opened = withOpenRelease(target, date);
    const verbatim = entry.form === 'heading' ? release.source.slice(entry) : undefined;
    return insertEntry(
      { ...opened, style: { ...opened.style, wrap: 0 } },
      openReleaseOf(opened),
      group.name,
      entry.text,
      verbatim,
    );
  }, current);
}

export function moveMisplacedJson(log: JsonLog, misplaced: MisplacedEntry[], date: string): void {
  for (const { entry, group, release } of misplaced) {
    const from = findJsonRelease(log, release.version);
    const taken =
      from && (removeJsonEntry(from, entry.words) ?? removeJsonEntry(from, wordsOf(titleOf(entry.text))));
    if (taken) addJsonEntry(log, openJsonRelease(log, date), group.name, taken);
  }
}
