import { entryText } from '../author/add-entry.js';
import type { Omitted } from '../author/commits/draft.js';
import type { GroupChoice } from '../author/groups.js';
import { addEntries } from '../author/insert-release.js';
import { openReleaseOf } from '../author/open-release.js';
import type { StyledChangelog } from '../author/styled.js';
import { type ChangelogFiles, standalone } from '../changelog/files.js';
import { latestVersion } from '../changelog/numbering/bump.js';
import { readMarkdown } from '../changelog/read/markdown.js';
import { compareVersions } from '../changelog/versions.js';
import { groupBy } from '../collections.js';
import { ChangelogLintError } from '../errors.js';
import { footerOf } from '../links/footer.js';
import { releaseTags } from '../links/release-tags.js';
import { commitAdding, readCommits, readTags } from '../repository/git/history.js';
import { isShallow } from '../repository/git/shallow.js';
import { Revision } from '../repository/revision.js';
import { chooseChangelog } from '../repository/select.js';
import { Source } from '../syntax/source.js';
import { countEntries } from '../syntax/words.js';
import { withEntries } from './add.js';
import { draftRange } from './shared/drafting.js';
import { splitRange } from './shared/range.js';
import { checkDate, finish, type WriteOptions, type WriteResult } from './shared/writing.js';

export interface DraftOptions extends WriteOptions {
  /** `FROM..TO`. By default, from the latest release's tag to HEAD. */
  range?: string | undefined;
  /** YYYY-MM-DD: takes the commits from that day on, whatever the tags. */
  since?: string | undefined;
  /** Adds the entries to Unreleased. */
  write?: boolean | undefined;
}

export interface DraftResult extends WriteResult {
  range: string;
  /** The entries under their groups, in the changelog's style. */
  markdown: string;
  entries: { group: string | null; text: string; breaking: boolean; pr: number | null; commit: string }[];
  /** How many changes were left out, by reason. */
  leftOut: Record<string, number>;
  omitted: Omitted[];
}

export function draft(options: DraftOptions = {}): DraftResult {
  const revision = Revision.open(options);
  const git = revision.repository.requireGit('`draft`');
  // Printing a draft needs no changelog yet.
  const isNew = !options.write && options.file === undefined && revision.targets().length === 0;
  const target = isNew ? standalone(revision.settings.style.file) : chooseChangelog(revision, options.file);
  const styled = revision.styled(target.file);
  const since = options.since === undefined ? undefined : checkDate(options.since);
  const { from, to } =
    options.range !== undefined || since
      ? splitRange(options.range ?? '')
      : { from: startOfDraft(revision, target, styled), to: 'HEAD' };
  const isCut =
    from === undefined &&
    isShallow(git) &&
    (!since || readCommits(git, from, to, since).some(({ parents }) => parents.length === 0));
  if (isCut) {
    throw new ChangelogLintError(
      `This clone is shallow, and ${since ? `ends after ${since}` : 'has no tag to start from'}. Run \`git fetch --unshallow --tags\`, or give a range.`,
    );
  }

  const { entries: drafted, omitted, choices } = draftRange(revision, target, styled, { from, to, since });
  const leftOut = Object.fromEntries(
    [...groupBy(omitted, ({ reason }) => reason)].map(([reason, same]) => [reason, same.length]),
  );
  const entries = choices.map((choice, index) => {
    const { breaking = false, pr = null, commit = '' } = drafted[index] ?? {};
    return { group: choice.name, text: entryText(styled, choice), breaking, pr, commit };
  });

  const range = from ? `${from}..${to}` : to;
  const writes = options.write && drafted.length > 0;
  const summary = `${writes ? 'Added' : 'Drafted'} ${countEntries(drafted.length)} from ${range}${since ? ` since ${since}` : ''}.${describeLeftOut(leftOut)}`;
  const written = finish(
    revision,
    target,
    writes ? withEntries(revision, target, choices) : new Map<string, string>(),
    summary,
    options,
  );
  return { ...written, range, markdown: preview(styled, choices), entries, leftOut, omitted };
}

function describeLeftOut(leftOut: Record<string, number>): string {
  const reasons = Object.entries(leftOut);
  const total = reasons.reduce((sum, [, amount]) => sum + amount, 0);
  return total === 0
    ? ''
    : ` Left out ${total}: ${reasons.map(([reason, amount]) => `${amount} ${reason}`).join(', ')}.`;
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
