import type { History } from '../changelog/model.js';
import { titleOf } from '../entries/pairing.js';
import { ChangelogLintError } from '../errors.js';
import { judge, type Stray } from '../gate/verdict.js';
import { wordsOf } from '../text/words.js';
import { insertEntry } from './add-entry.js';
import { addJsonEntry, findJsonRelease, type JsonLog, openJsonRelease, removeJsonEntry } from './json-log.js';
import { openReleaseOf, withOpenRelease } from './open-release.js';
import type { Page } from './page.js';
import { removeEntry } from './remove-entry.js';

/** Moves the entries that a change put under a release to the same group under Unreleased. */
export function moveStrays(page: Page, base: History, date: string): Page {
  const moved: Stray[] = [];
  let current = page;
  // One at a time, as each removal shifts the rest. Once one is in Unreleased, the verdict is no longer `misplaced`.
  for (let judgement; (judgement = judge(base, current.changelog, false)).verdict === 'misplaced';) {
    const stray = judgement.strays.at(-1);
    if (!stray) break;
    moved.unshift(stray);
    current = removeEntry(current, stray.entry, stray.group, stray.isNewGroup);
    if (moved.length > 200) {
      throw new ChangelogLintError(
        'More than 200 entries are misplaced, which is past the limit of --fix. Move them by hand.',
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

export function moveJsonStrays(log: JsonLog, strays: Stray[], date: string): void {
  for (const { entry, group, release } of strays) {
    const from = findJsonRelease(log, release.version);
    const taken =
      from && (removeJsonEntry(from, entry.words) ?? removeJsonEntry(from, wordsOf(titleOf(entry.text))));
    if (taken) addJsonEntry(log, openJsonRelease(log, date), group.name, taken);
  }
}
