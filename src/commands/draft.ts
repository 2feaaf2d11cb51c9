import { entryText } from '../author/add-entry.js';
import { latestVersion } from '../author/bump.js';
import { chooseGroup, type GroupChoice } from '../author/groups.js';
import { addEntries } from '../author/insert-release.js';
import type { Note } from '../author/note.js';
import { openReleaseOf } from '../author/open-release.js';
import type { Page } from '../author/page.js';
import { readMarkdown } from '../changelog/markdown.js';
import { compareVersions } from '../changelog/versions.js';
import { type Drafted, draftNotes } from '../commits/draft.js';
import { type Landing, landingsOf } from '../commits/landings.js';
import { ChangelogLintError } from '../errors.js';
import { isShallow } from '../git/fetch.js';
import { commitAdding, commitsTouching, readCommits, readTags, wasReleasedApart } from '../git/history.js';
import { footerOf } from '../links/footer.js';
import { releaseTags } from '../links/release-tags.js';
import { standalone, type Target } from '../project/discover.js';
import { chooseTarget } from '../project/select.js';
import { Site } from '../project/site.js';
import { Source } from '../text/source.js';
import { countEntries } from '../text/words.js';
import { withEntries } from './add.js';
import { splitRange } from './range.js';
import { finish, openPage, type WriteOptions, type WriteResult } from './writing.js';

export interface DraftOptions extends WriteOptions {
  /** `FROM..TO`. By default, from the latest release's tag to HEAD. */
  range?: string | undefined;
  /** Adds the entries to Unreleased. */
  write?: boolean | undefined;
}

export interface DraftResult extends WriteResult {
  range: string;
  /** The entries under their groups, in the changelog's style. */
  markdown: string;
  entries: { group: string | null; text: string; breaking: boolean; pr: number | null; commit: string }[];
  leftOut: Drafted['leftOut'];
}

export function draft(options: DraftOptions = {}): DraftResult {
  const site = Site.open(options);
  const git = site.workspace.requireGit('`draft`');
  // Printing a draft needs no changelog yet.
  const isNew = !options.write && options.file === undefined && site.targets().length === 0;
  const target = isNew ? standalone(site.settings.style.file) : chooseTarget(site, options.file);
  const page = openPage(site, target.file, true);
  const { from, to } = options.range
    ? splitRange(options.range)
    : { from: startOfDraft(site, target, page), to: 'HEAD' };
  if (from === undefined && isShallow(git)) {
    throw new ChangelogLintError(
      'This clone is shallow and has no tag to start from. Run `git fetch --unshallow --tags`, or give a range.',
    );
  }

  const isReleased = ({ commits }: Landing) =>
    commits
      .filter(({ parents }) => parents.length < 2)
      .every(({ id, body, picked }) => {
        const original = /^\(cherry picked from commit ([\da-f]{7,64})\)/m.exec(body)?.[1];
        return picked || (original !== undefined && wasReleasedApart(git, original, id));
      });
  const history = site.history(target);
  const { notes, leftOut } = draftNotes(landingsIn(site, target, from, to), history, isReleased);
  const choices = groupNotes(site, target, page, notes);
  const entries = choices.map((choice, index) => {
    const { breaking = false, pr = null, commit = '' } = notes[index] ?? {};
    return { group: choice.name, text: entryText(page, choice), breaking, pr, commit };
  });

  const range = from ? `${from}..${to}` : to;
  const writes = options.write && notes.length > 0;
  const summary = `${writes ? 'Added' : 'Drafted'} ${countEntries(notes.length)} from ${range}.${describeLeftOut(leftOut)}`;
  const written = finish(
    site,
    target,
    writes ? withEntries(site, target, choices) : new Map<string, string>(),
    summary,
    options,
  );
  return { ...written, range, markdown: preview(page, choices), entries, leftOut };
}

function describeLeftOut(leftOut: Drafted['leftOut']): string {
  const reasons = Object.entries(leftOut);
  const total = reasons.reduce((sum, [, amount]) => sum + amount, 0);
  return total === 0
    ? ''
    : ` Left out ${total}: ${reasons.map(([reason, amount]) => `${amount} ${reason}`).join(', ')}.`;
}

export function groupNotes(site: Site, target: Target, page: Page, notes: Note[]): GroupChoice[] {
  return notes.map((note) => chooseGroup(site.history(target), page.style, note));
}

/** In a monorepo, only what touched the changelog's own folder. */
export function landingsIn(site: Site, { folder }: Target, from: string | undefined, to: string): Landing[] {
  const git = site.workspace.requireGit('`draft`');
  const landings = landingsOf(readCommits(git, from, to));
  const touching = folder ? commitsTouching(git, from, to, folder) : undefined;
  return touching ? landings.filter(({ commits }) => commits.some(({ id }) => touching.has(id))) : landings;
}

/** The tag of the latest release, else the highest one that HEAD has, else the commit that wrote the release. */
function startOfDraft(site: Site, target: Target, { changelog, project }: Page): string | undefined {
  const git = site.workspace.requireGit('`draft`');
  const tags = releaseTags(footerOf(changelog, project), project);
  const latest = latestVersion(site.history(target));
  const merged = readTags(git, 'HEAD');
  const start = tags.findLast(
    ({ tag, version }) => merged.has(tag) || (latest !== undefined && compareVersions(version, latest) === 0),
  )?.tag;
  const [release] = changelog.released;
  return start ?? (release && commitAdding(git, changelog.source.slice(release.heading), target.file));
}

/** The entries as they would stand in an empty Unreleased. */
function preview(page: Page, choices: GroupChoice[]): string {
  const readOptions = { only: { version: null, date: null } };
  const texts = choices.map((choice) => ({
    ...choice,
    note: { group: choice.note.group, text: entryText(page, choice), verbatim: true },
  }));
  const blank = {
    ...page,
    readOptions,
    changelog: readMarkdown(new Source('draft', '# Draft\n'), readOptions),
  };
  return addEntries(blank, openReleaseOf, texts).changelog.source.text.replace(/^.*\n+/, '');
}
