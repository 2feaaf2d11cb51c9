import { ChangelogLintError } from '../../errors.js';
import { replace } from '../../syntax/edits.js';
import { addDays, formatDate } from '../dates.js';
import type { Numbering } from './numbering.js';

const isMonth = (version: string | null) => /^\d{4}-\d\d$/.test(version ?? '');

/** A release is a month, and the newest month is the open one. */
export const monthly: Numbering = {
  name: 'monthly',
  description: 'a month, such as May 2026',
  fits: isMonth,
  isShownBy: ({ version }) => isMonth(version),
  rolls: true,
  versionAt: (date) => date.slice(0, 7),
  period: (version) =>
    isMonth(version)
      ? { first: `${version}-01`, next: `${addDays(`${version}-28`, 4).slice(0, 7)}-01` }
      : undefined,
  choose({ open, wanted, date }) {
    if (wanted === undefined || wanted === open?.version) {
      return { version: open?.version ?? date.slice(0, 7) };
    }
    throw new ChangelogLintError('This changelog goes by month, so `release` takes no version.');
  },
  slots: {
    month: {
      pattern: String.raw`[A-Z][a-z]+ \d{4}`,
      value: (version, date) => formatDate(isMonth(version) ? version : date, 'MMMM YYYY'),
    },
  },
  toSlots: ({ version, versionSpan }) =>
    isMonth(version) && versionSpan ? [replace(versionSpan, '{month}')] : [],
};
