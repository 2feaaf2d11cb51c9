import type { History } from '../model.js';
import { versionNumbers } from '../versions.js';

/** YY.M.N looks like SemVer, but its first number is a recent year and its second never 0. */
export function hasShortYears({ released }: History, today: string): boolean {
  const recent = released.slice(0, 12).map(({ version, date }) => ({
    numbers: versionNumbers(version ?? ''),
    year: Number((date ?? today).slice(2, 4)),
    date,
  }));
  const fits = ({ numbers: [first = 0, second = 0], year, date }: (typeof recent)[number]) =>
    second >= 1 && second <= 12 && first <= year && first >= year - (date ? 0 : 8);
  return new Set(recent.map(({ numbers }) => numbers[0])).size > 1 && recent.every(fits);
}

export function calendarVersion(latest: string, latestDate: string | null | undefined, date: string): string {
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
