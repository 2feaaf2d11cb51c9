import { entryText } from '../author/add-entry.js';
import { type Drafted, draftEntries } from '../author/commits/draft.js';
import { type MergedChange, mergedChanges } from '../author/commits/merged.js';
import { chooseGroup, type GroupChoice } from '../author/groups.js';
import { addEntries } from '../author/insert-release.js';
import type { NewEntry } from '../author/new-entry.js';
import { openReleaseOf } from '../author/open-release.js';
import type { StyledChangelog } from '../author/styled.js';
import { type ChangelogFiles, standalone } from '../changelog/files.js';
import { latestVersion } from '../changelog/numbering/bump.js';
import { readMarkdown } from '../changelog/read/markdown.js';
import { compareVersions } from '../changelog/versions.js';
import { ChangelogLintError } from '../errors.js';
import { footerOf } from '../links/footer.js';
import { releaseTags } from '../links/release-tags.js';
import { isShallow } from '../repository/git/fetch.js';
import {
  commitAdding,
  commitsTouching,
  readCommits,
  readTags,
  wasReleasedApart,
} from '../repository/git/history.js';
import { Revision } from '../repository/revision.js';
import { chooseChangelog } from '../repository/select.js';
import { Source } from '../syntax/source.js';
import { countEntries } from '../syntax/words.js';
import { withEntries } from './add.js';
import { splitRange } from './shared/range.js';
import { finish, type WriteOptions, type WriteResult } from './shared/writing.js';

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
  const revision = Revision.open(options);
  const git = revision.repository.requireGit('`draft`');
  // Printing a draft needs no changelog yet.
  const isNew = !options.write && options.file === undefined && revision.targets().length === 0;
  const target = isNew ? standalone(revision.settings.style.file) : chooseChangelog(revision, options.file);
  const styled = revision.styled(target.file);
  const { from, to } = options.range
    ? splitRange(options.range)
    : { from: startOfDraft(revision, target, styled), to: 'HEAD' };
  if (from === undefined && isShallow(git)) {
    throw new ChangelogLintError(
      'This clone is shallow and has no tag to start from. Run `git fetch --unshallow --tags`, or give a range.',
    );
  }

  const isReleased = ({ commits }: MergedChange) =>
    commits
      .filter(({ parents }) => parents.length < 2)
      .every(({ id, body, picked }) => {
        const original = /^\(cherry picked from commit ([\da-f]{7,64})\)/m.exec(body)?.[1];
        return picked || (original !== undefined && wasReleasedApart(git, original, id));
      });
  const history = revision.history(target);
  const { entries: drafted, leftOut } = draftEntries(
    changesIn(revision, target, from, to),
    history,
    isReleased,
  );
  const choices = chooseGroups(revision, target, styled, drafted);
  const entries = choices.map((choice, index) => {
    const { breaking = false, pr = null, commit = '' } = drafted[index] ?? {};
    return { group: choice.name, text: entryText(styled, choice), breaking, pr, commit };
  });

  const range = from ? `${from}..${to}` : to;
  const writes = options.write && drafted.length > 0;
  const summary = `${writes ? 'Added' : 'Drafted'} ${countEntries(drafted.length)} from ${range}.${describeLeftOut(leftOut)}`;
  const written = finish(
    revision,
    target,
    writes ? withEntries(revision, target, choices) : new Map<string, string>(),
    summary,
    options,
  );
  return { ...written, range, markdown: preview(styled, choices), entries, leftOut };
}

function describeLeftOut(leftOut: Drafted['leftOut']): string {
  const reasons = Object.entries(leftOut);
  const total = reasons.reduce((sum, [, amount]) => sum + amount, 0);
  return total === 0
    ? ''
    : ` Left out ${total}: ${reasons.map(([reason, amount]) => `${amount} ${reason}`).join(', ')}.`;
}

export function chooseGroups(
  revision: Revision,
  target: ChangelogFiles,
  styled: StyledChangelog,
  drafted: NewEntry[],
): GroupChoice[] {
  return drafted.map((newEntry) => chooseGroup(revision.history(target), styled.style, newEntry));
}

/** In a monorepo, only what touched the changelog's own folder. */
export function changesIn(
  revision: Revision,
  { folder }: ChangelogFiles,
  from: string | undefined,
  to: string,
): MergedChange[] {
  const git = revision.repository.requireGit('`draft`');
  const changes = mergedChanges(readCommits(git, from, to));
  const touching = folder ? commitsTouching(git, from, to, folder) : undefined;
  return touching ? changes.filter(({ commits }) => commits.some(({ id }) => touching.has(id))) : changes;
}

/** The tag of the latest release, else the highest one that HEAD has, else the commit that wrote the release. */
function startOfDraft(
  revision: Revision,
  target: ChangelogFiles,
  { changelog, project }: StyledChangelog,
): string | undefined {
  const git = revision.repository.requireGit('`draft`');
  const tags = releaseTags(footerOf(changelog, project), project);
  const latest = latestVersion(revision.history(target));
  const merged = readTags(git, 'HEAD');
  const start = tags.findLast(
    ({ tag, version }) => merged.has(tag) || (latest !== undefined && compareVersions(version, latest) === 0),
  )?.tag;
  const [release] = changelog.released;
  return start ?? (release && commitAdding(git, changelog.source.slice(release.heading), target.file));
}

/** The entries as they would stand in an empty Unreleased. */
function preview(styled: StyledChangelog, choices: GroupChoice[]): string {
  const readOptions = { only: { version: null, date: null } };
  const texts = choices.map((choice) => ({
    ...choice,
    newEntry: { group: choice.newEntry.group, text: entryText(styled, choice), verbatim: true },
  }));
  const blank = {
    ...styled,
    readOptions,
    changelog: readMarkdown(new Source('draft', '# Draft\n'), readOptions),
  };
  return addEntries(blank, openReleaseOf, texts).changelog.source.text.replace(/^.*\n+/, '');
}
