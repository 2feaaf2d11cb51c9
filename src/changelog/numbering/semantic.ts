import { ChangelogLintError } from '../../errors.js';
import {
  compareVersions,
  fitsScheme,
  isPrerelease,
  plannedVersion,
  schemeOf,
  versionNumbers,
  withoutV,
} from '../versions.js';
import { bumpBetween, bumped, isBump, latestVersion, neededBump } from './bump.js';
import { calendarVersion, hasShortYears } from './calendar.js';
import type { Numbering, VersionRequest } from './numbering.js';
import { checkedVersion, firstUntaken, isTaken } from './taken.js';

/** SemVer and its kin: PEP 440, CalVer and two-part versions. */
export const semantic: Numbering = {
  name: 'semver',
  description: 'SemVer, such as 1.2.0',
  fits: (version) => fitsScheme(version, 'semver'),
  isShownBy: () => false,
  rolls: false,
  versionAt: () => undefined,
  period: () => undefined,
  choose,
  slots: {},
  toSlots: () => [],
};

function choose({ history, open, wanted, date, tagged }: VersionRequest): {
  version: string;
  reason?: string;
} {
  if (wanted !== undefined && !isBump(wanted)) return { version: checkedVersion(history, withoutV(wanted)) };
  const latest = latestVersion(history) ?? tagged();
  if (
    latest &&
    (schemeOf(latest) === 'calver' || (!wanted && hasShortYears(history, date))) &&
    wanted !== 'patch'
  ) {
    return {
      version: firstUntaken(history, calendarVersion(latest, history.released[0]?.date, date)),
      reason: 'versions follow the calendar',
    };
  }
  if (wanted) return { version: checkedVersion(history, bumped(latest, wanted)) };

  const { bump, reason, untold } = neededBump(open, latest, true);
  const hasPatches = history.released
    .slice(0, 10)
    .some(({ version }) => versionNumbers(version ?? '').length !== 2);
  const proposed = bumped(
    latest,
    bump === 'patch' && history.released.length > 1 && !hasPatches ? 'minor' : bump,
  );
  const planned = open?.version && plannedVersion(open.version);
  if (planned && !isTaken(history, planned) && compareVersions(planned, proposed) > 0) {
    return { version: planned, reason: 'its heading plans that version' };
  }
  if (
    untold &&
    latest &&
    proposed !== planned &&
    bumpBetween(latest, proposed) === 'patch' &&
    !isPrerelease(latest)
  ) {
    throw new ChangelogLintError(
      `The changelog does not tell what kind of change ${untold} is, so no version is proposed. Give one: \`changelog-lint release minor\`, or patch, major or a number.`,
    );
  }
  return {
    version: checkedVersion(history, proposed),
    reason: latest ? `a ${bump} release, as ${reason}` : 'it is the first release',
  };
}
