import { addDays, mondayOf, weekOf } from '../changelog/dates.js';
import type { History, Release } from '../changelog/model.js';
import {
  compareVersions,
  fitsScheme,
  isVersion,
  schemeOf,
  versionKey,
  versionNumbers,
  withoutV,
} from '../changelog/versions.js';
import { ChangelogLintError } from '../errors.js';
import type { Style } from '../style/style.js';
import { type Bump, bumped, BUMPS, latestVersion, neededBump } from './bump.js';

const isBump = (word: string | undefined): word is Bump => BUMPS.includes(word as Bump);

export interface VersionRequest {
  /** A version, a bump, or nothing for a proposal. */
  wanted: string | undefined;
  date: string;
  versioning: Style['versioning'];
  /** The highest version in git, for a file that has no release yet. */
  tagged: () => string | undefined;
}

/** The version for the open release, and for a proposal the reason. */
export function chooseVersion(
  history: History,
  open: Release,
  request: VersionRequest,
): { version: string; reason?: string } {
  const { wanted, date, versioning } = request;
  const latest = latestVersion(history) ?? request.tagged();
  const taken = new Set(history.released.map(({ version }) => versionKey(version ?? '')));
  if (versioning === 'monthly') {
    if (wanted !== undefined && wanted !== open.version) {
      throw new ChangelogLintError('This changelog goes by month, so `release` takes no version.');
    }
    return { version: open.version ?? date.slice(0, 7) };
  }
  if (wanted !== undefined && !isBump(wanted)) {
    return { version: checked(withoutV(wanted), history, taken, versioning) };
  }
  const untaken = (stem: string) => {
    let version = stem;
    for (let count = 1; taken.has(versionKey(version)); count++) version = `${stem}.${count}`;
    return version;
  };
  if (versioning === 'weekly') {
    const week = (wanted === 'patch' && weekOf(latest ?? '')) || addDays(mondayOf(date), -7);
    const version = untaken(week.replaceAll('-', '.'));
    return {
      version,
      reason:
        version.length > week.length
          ? `the week of ${week} is already out, so this is a hotfix`
          : 'the last full week',
    };
  }
  if (
    latest &&
    (schemeOf(latest) === 'calver' || (!wanted && hasShortYears(history, date))) &&
    wanted !== 'patch'
  ) {
    return {
      version: untaken(calendarVersion(latest, history.released[0]?.date, date)),
      reason: 'versions follow the calendar',
    };
  }
  if (wanted) return { version: checked(bumped(latest, wanted), history, taken, versioning) };

  const { bump, reason } = neededBump(open, latest, true);
  const hasPatches = history.released
    .slice(0, 10)
    .some(({ version }) => versionNumbers(version ?? '').length !== 2);
  const proposed = bumped(
    latest,
    bump === 'patch' && history.released.length > 1 && !hasPatches ? 'minor' : bump,
  );
  const planned = open.version?.replace(/x$/i, '0');
  if (planned && !taken.has(versionKey(planned)) && compareVersions(planned, proposed) > 0) {
    return { version: planned, reason: 'its heading plans that version' };
  }
  return {
    version: checked(proposed, history, taken, versioning),
    reason: latest ? `a ${bump} release, as ${reason}` : 'it is the first release',
  };
}

/** YY.M.N looks like SemVer, but its first number is a recent year and its second never 0. */
function hasShortYears({ released }: History, today: string): boolean {
  const recent = released.slice(0, 12).map(({ version, date }) => ({
    numbers: versionNumbers(version ?? ''),
    year: Number((date ?? today).slice(2, 4)),
    date,
  }));
  const fits = ({ numbers: [first = 0, second = 0], year, date }: (typeof recent)[number]) =>
    second >= 1 && second <= 12 && first <= year && first >= year - (date ? 0 : 8);
  return new Set(recent.map(({ numbers }) => numbers[0])).size > 1 && recent.every(fits);
}

function calendarVersion(latest: string, latestDate: string | null | undefined, date: string): string {
  const [year = 0, second = 0, third] = versionNumbers(latest);
  const [fullYear = 0, month = 0, day = 0] = date.split('-').map(Number);
  const thisYear = year < 100 ? fullYear % 100 : fullYear;
  const [, oldMonth = second, oldDay] = latestDate?.split('-').map(Number) ?? [];
  const pad = (number: number) =>
    String(number).padStart(/^\d+\D\d\d\b/.test(latest) && /\D0\d|\D\d\d\D\d\d$/.test(latest) ? 2 : 1, '0');
  if (latest.includes('-') && !latest.includes('.')) return date;
  if (second !== oldMonth) {
    return [thisYear, year === thisYear ? second + 1 : 1, ...(third === undefined ? [] : [0])].join('.');
  }
  if (third === undefined) return `${thisYear}.${pad(month)}`;
  if (third === oldDay || /\.\d\d\.\d\d$/.test(latest)) return `${thisYear}.${pad(month)}.${pad(day)}`;
  return `${thisYear}.${pad(month)}.${year === thisYear && second === month ? third + 1 : 0}`;
}

function checked(
  version: string,
  { released }: History,
  taken: Set<string>,
  versioning: Style['versioning'],
): string {
  const earlier = released.slice(0, 10).map((release) => release.version ?? '');
  const isLike = (other: string) => other.replace(/\d+/g, '0') === version.replace(/\d+/g, '0');
  const problem = [
    versioning === 'weekly' &&
      !weekOf(version) &&
      "is not a week's Monday, such as 2026.04.06 or 2026.04.06.1",
    ((!isVersion(version) && !earlier.some(isLike)) || /\.x\b/i.test(version)) &&
      'is not a version. Give one such as 1.2.0, or major, minor or patch',
    earlier.length > 0 &&
      earlier.every((other) => schemeOf(other) === 'semver') &&
      !fitsScheme(version, 'semver') &&
      'is not SemVer, as the earlier versions are',
    taken.has(versionKey(version)) && 'is already released. Choose another version',
  ].find(Boolean);
  if (problem) throw new ChangelogLintError(`"${version}" ${problem}.`);
  return version;
}
