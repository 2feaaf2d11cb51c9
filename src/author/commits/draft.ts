import { localDay } from '../../changelog/dates.js';
import { placedEntries } from '../../changelog/entries/pairing.js';
import { citedNumbers, gistOf } from '../../changelog/entries/parts.js';
import type { History } from '../../changelog/model.js';
import type { Style } from '../../changelog/style/style.js';
import { groupBy, mostCommon, unique } from '../../collections.js';
import type { Fragment } from '../../fragments/folder.js';
import { globMatcher } from '../../syntax/globs.js';
import type { NewEntry } from '../new-entry.js';
import { classify, type DraftSettings } from './classify.js';
import { type Commit, loginOf, type MergedChange, withoutReverts } from './merged.js';

export interface Omitted {
  commit: string;
  subject: string;
  reason: string;
}

export interface Drafted {
  entries: (NewEntry & { commit: string; /** The day on which it landed. */ date?: string })[];
  omitted: Omitted[];
}

/** What the repository knows of a range beside its commits. */
export interface RangeFacts {
  isCherryPicked: (change: MergedChange) => boolean;
  /** The files that a change touched. */
  filesOf: (change: MergedChange) => string[];
  /** Whether users never see a file. */
  isIgnored: (file: string) => boolean;
  /** The commits before the range. */
  earlier: () => Commit[];
  /** Those that wait for the next release. */
  fragments: Fragment[];
}

/** Drafts what was merged and is not yet in the changelog. */
export function draftEntries(
  changes: MergedChange[],
  history: History,
  style: Style,
  settings: DraftSettings,
  facts: RangeFacts,
): Drafted {
  const drafted: Drafted = { entries: [], omitted: [] };
  const cited = new Set(
    [...unique(history.releases.map(({ source }) => source)), ...facts.fragments].flatMap(({ text }) =>
      citedNumbers(text),
    ),
  );
  const said = new Set(
    [...history.open.flatMap(({ entries }) => entries), ...facts.fragments].map(({ text }) => gistOf(text)),
  );
  const isSaid = (gist: string) =>
    said.has(gist) ||
    (Object.keys(style.prefixes).length > 0 && [...said].some((other) => other.endsWith(` ${gist}`)));
  const seen = new Set<number | string>();
  const standing = new Set(withoutReverts(changes));
  const areas = settings.groups.map(({ name, paths }) => ({ name, matches: globMatcher(paths) }));

  for (const change of changes) {
    const touched = facts.filesOf(change);
    const typeByFiles =
      touched.length > 0 && touched.every(facts.isIgnored) ? mostCommon(touched.map(typeOfFile)) : undefined;
    const { entries, leftOut, isInternal } = classify({ ...change, typeByFiles }, settings);
    const gists = entries.map(({ text }) => gistOf(text));
    const keys = [...(change.pr === undefined ? [] : [change.pr]), ...gists];
    const reasons = [
      !standing.has(change) && 'reverted',
      leftOut,
      ((change.pr !== undefined && cited.has(change.pr)) || gists.every(isSaid)) &&
        'already in the changelog',
      seen.has(keys[0] ?? '') && 'repeated',
    ];
    const reason =
      reasons.find((one): one is string => Boolean(one)) ??
      (facts.isCherryPicked(change) ? 'cherry-picked' : undefined);
    const { id: commit = '', subject = '', time = 0 } = change.commits[0] ?? {};
    if (reason) {
      drafted.omitted.push({ commit, subject: change.pr === undefined ? subject : change.subject, reason });
      continue;
    }
    for (const key of keys) seen.add(key);
    const files = isInternal ? [] : touched;
    const area = mostCommon(files.flatMap((file) => areas.find(({ matches }) => matches(file))?.name ?? []));
    // Where groups are areas the scope names one, and the kind of change still shapes the entry.
    const place = area && (style.defaultArea ? { scope: area } : { group: area });
    drafted.entries.push(
      ...entries.map((entry) => ({
        ...entry,
        ...place,
        author: loginOf(change),
        awaitsNumber: entry.pr === undefined,
        commit,
        date: localDay(new Date(time * 1000)),
      })),
    );
  }
  if (settings.newContributors) {
    drafted.entries.push(...newContributors(drafted, changes, history, settings.newContributors, facts));
  }
  return drafted;
}

function typeOfFile(file: string): string {
  if (/(?:^|[/_.])(?:tests?|spec)[/_.]/i.test(file)) return 'test';
  return !file.startsWith('.') && /(?:^|\/)(?:docs?|examples?)\/|\.(?:md|mdx|rst)$/i.test(file)
    ? 'docs'
    : 'chore';
}

/** Those who have no commit before the range, each with their first pull request. */
function newContributors(
  { entries }: Drafted,
  changes: MergedChange[],
  { open }: History,
  group: string,
  { earlier }: RangeFacts,
): Drafted['entries'] {
  const identities = (commit: Commit) =>
    [commit.author, loginOf({ subject: '', commits: [commit] }) ?? commit.email].map((name) =>
      name.toLowerCase(),
    );
  const known = new Set(earlier().flatMap(identities));
  const listed = open
    .flatMap(placedEntries)
    .filter((placed) => placed.group.name === group)
    .flatMap(({ entry }) => entry.text.match(/(?<=@)[\w-]+/g) ?? []);
  const drafted = new Set(entries.map(({ author }) => author));
  return [...groupBy(changes, loginOf)].flatMap(([login, own]) => {
    const isKnown = own.some(({ commits }) =>
      commits.some(
        (commit) => commit.parents.length < 2 && identities(commit).some((name) => known.has(name)),
      ),
    );
    if (!login || isKnown || listed.includes(login) || !drafted.has(login)) return [];
    const first = own.find(({ pr }) => pr !== undefined) ?? own[0];
    const text = `@${login} made their first contribution${first?.pr === undefined ? '' : ` in #${first.pr}`}`;
    return { group, text, verbatim: true, commit: first?.commits[0]?.id ?? '' };
  });
}
