import { groupKey, type GroupKind, KIND_ORDER, kindOf, usualName } from '../changelog/group-kinds.js';
import type { Group, History, Release } from '../changelog/model.js';
import { mostCommon, unique } from '../collections.js';
import { ChangelogLintError } from '../errors.js';
import { compareGroups, groupIndex, type Style } from '../style/style.js';
import { didYouMean } from '../text/near-miss.js';
import { capitalize } from '../text/words.js';
import type { Note } from './note.js';

/** Where a kind of change goes when a convention has no group for it. */
const FALLBACKS: Partial<Record<GroupKind, GroupKind>> = {
  security: 'fixed',
  dependencies: 'development',
  tests: 'development',
};

export interface GroupChoice {
  /** Null for no group. */
  name: string | null;
  /** The note without what its group already says. */
  note: Note;
}

/** Finds the project's own name for the group that a note asks for. `mayInvent` allows a name that is new to it. */
export function chooseGroup(
  history: History,
  style: Style & { ungrouped?: boolean },
  note: Note,
  mayInvent = false,
): GroupChoice {
  const ownGroup = note.breaking ? findName(history, style, 'breaking', 'breaking') : undefined;
  if (ownGroup) return { name: ownGroup, note: { ...note, breaking: false } };
  const kind = kindOf(note.group);
  const found = findName(history, style, note.group, kind);
  if (found) return { name: found, note };
  if (style.defaultArea) {
    const area = kind ? (note.scope ?? style.defaultArea) : note.group;
    return {
      name: findName(history, style, area, undefined) ?? capitalize(area),
      note: kind ? { ...note, scope: undefined } : note,
    };
  }
  if (kind && style.pinned.includes('groups')) {
    const fallback = [
      FALLBACKS[kind],
      kind === 'documentation' || kind === 'development' ? 'other' : undefined,
      'changed' as const,
      'other' as const,
    ];
    const name = fallback
      .map((other) => other && findName(history, style, other, other as GroupKind))
      .find(Boolean);
    if (name) return { name, note: { ...note, breaking: kind === 'breaking' || note.breaking } };
  } else if (kind) {
    const listsBare =
      style.ungrouped === true ||
      history.releases.some(
        (release) =>
          release.unreleased && release.groups[0]?.name === null && release.groups[0].entries.length > 0,
      );
    if (kind === 'breaking')
      return chooseGroup(history, style, { ...note, group: 'changed', breaking: true });
    return {
      name: listsBare ? null : groupKey(note.group) === kind ? usualName(kind) : capitalize(note.group),
      note,
    };
  } else if (mayInvent) return { name: capitalize(note.group), note };

  const inUse = style.pinned.includes('groups')
    ? []
    : history.releases.slice(0, 10).flatMap(({ groups }) => groups.flatMap(({ name }) => name ?? []));
  const known = unique([...inUse, ...style.groups.map(({ name }) => name)]);
  throw new ChangelogLintError(
    `Unknown group "${note.group}".${didYouMean(note.group, known)} Use one of: ${known.join(', ')}; or pass --new-group.`,
  );
}

function findName(
  { releases, released }: History,
  style: Style,
  word: string,
  kind: GroupKind | undefined,
): string | undefined {
  const key = groupKey(word);
  const namesIn = (some: Release[]) => some.flatMap(({ groups }) => groups.flatMap(({ name }) => name ?? []));
  const tiers = [
    releases.filter(({ unreleased }) => unreleased),
    released.slice(0, 10),
    released.slice(10, 30),
  ].map(namesIn);
  if (style.pinned.includes('groups')) {
    const exact = style.groups[groupIndex(style, word)];
    const ofKind = style.groups.filter(
      (group) => kind && (group.kinds ?? [kindOf(group.name)]).includes(kind),
    );
    const listed = exact ?? ofKind[0];
    const isSame = (name: string) =>
      listed ? style.groups[groupIndex(style, name)] === listed : style.defaultArea && groupKey(name) === key;
    return tiers.flat().find(isSame) ?? listed?.name;
  }
  // "improved" and "changed" are one kind, and a file that has both means two things by them.
  const exactly = [tiers[0] ?? [], tiers[1] ?? []].map((names) =>
    names.filter((name) => groupKey(name) === key),
  );
  const hasBoth = releases
    .slice(0, 10)
    .some((release) => unique(namesIn([release]).filter((name) => kindOf(name) === kind)).length > 1);
  if (hasBoth && exactly.flat()[0]) return exactly.flat()[0];
  return tiers
    .map((names) =>
      mostCommon(names.filter((name) => (kind ? kindOf(name) === kind : groupKey(name) === key))),
    )
    .find(Boolean);
}

/** Whether a new group belongs above an existing one: by the style, else by the file's habit, else by custom. */
export function goesAbove(
  { releases }: History,
  style: Style,
  name: string,
  other: Pick<Group, 'name' | 'kind'>,
): boolean {
  if (other.name === null) return false;
  if (style.pinned.includes('groups')) return compareGroups(style, name, other.name) < 0;
  const votes = releases.slice(0, 20).flatMap(({ groups }) => {
    const [own = -1, others = -1] = [name, other.name].map((wanted) =>
      groups.findIndex((group) => group.name === wanted),
    );
    return own === -1 || others === -1 ? [] : own < others;
  });
  const rank = (kind: GroupKind | undefined) =>
    kind ? KIND_ORDER.indexOf(kind) : KIND_ORDER.indexOf('performance');
  return mostCommon(votes) ?? rank(kindOf(name)) < rank(other.kind);
}
