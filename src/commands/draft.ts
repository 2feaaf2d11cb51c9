import { entryText } from '../author/add-entry.js';
import type { Omitted } from '../author/commits/draft.js';
import { findMarker } from '../author/last-updated.js';
import { asPiece } from '../author/new-fragment.js';
import type { StyledChangelog } from '../author/styled.js';
import { isIsoDate } from '../changelog/dates.js';
import { latestVersion } from '../changelog/numbering/bump.js';
import { NUMBERINGS } from '../changelog/numbering/index.js';
import { compareVersions } from '../changelog/versions.js';
import { groupBy } from '../collections.js';
import { ChangelogLintError } from '../errors.js';
import { type Place, standalone } from '../layout/place.js';
import { footerOf } from '../links/footer.js';
import { releaseTags } from '../links/release-tags.js';
import { commitAdding, readCommits, readTags } from '../repository/git/history.js';
import { isShallow } from '../repository/git/shallow.js';
import { Revision } from '../repository/revision.js';
import { chooseChangelog } from '../repository/select.js';
import { countEntries } from '../syntax/words.js';
import { draftRange } from './shared/drafting.js';
import { foldersOf, newFragment } from './shared/fragments.js';
import { splitRange } from './shared/range.js';
import { byPeriod, withReleases } from './shared/releases.js';
import { checkDate, finish, type NewTexts, type WriteOptions, type WriteResult } from './shared/writing.js';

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
  const isNew = !options.write && options.file === undefined && revision.layout().places.length === 0;
  const target = isNew ? standalone(revision.settings.style.file) : chooseChangelog(revision, options.file);
  const styled = revision.styled(target.file);
  const marker =
    options.range === undefined && NUMBERINGS[styled.style.versioning].rolls && !isNew
      ? findMarker(styled.changelog)
      : undefined;
  const updated = marker && styled.changelog.source.slice(marker);
  const since =
    options.since === undefined
      ? updated && isIsoDate(updated)
        ? updated
        : undefined
      : checkDate(options.since);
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
  const [folder] = options.file === undefined ? foldersOf(revision, target) : [];
  const { past, present } = byPeriod(styled, drafted, choices);
  const newTexts = (): NewTexts =>
    folder
      ? new Map(
          drafted
            .map((entry) => newFragment(revision, target, folder, entry, true))
            .map(({ file, text }) => [file, text]),
        )
      : withReleases(revision, target, past, present);
  const written = finish(revision, target, writes ? newTexts() : new Map<string, string>(), summary, options);
  return { ...written, range, markdown: asPiece(styled, choices), entries, leftOut, omitted };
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
  target: Place,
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
