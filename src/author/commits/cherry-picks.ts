import { groupBy } from '../../collections.js';
import { wordsOf } from '../../syntax/words.js';
import type { Commit, MergedChange } from './merged.js';

const originalOf = ({ body }: Commit) => /^\(cherry picked from commit ([\da-f]{7,64})\)/m.exec(body)?.[1];
const numbersIn = (subject: string) =>
  Array.from(subject.matchAll(/\([#!](\d{1,9})\)/g), (match) => Number(match[1]));

/**
 * Tells a change that is out already as a cherry-pick, or is the cherry-pick of one that is out: by its patch, by the
 * line that `git cherry-pick -x` leaves, or by the number in its subject. `released` are the commits before the range.
 */
export function cherryPickTest(
  released: Commit[],
  wasReleasedApart: (original: string, copy: string) => boolean,
): (change: MergedChange) => boolean {
  const copied = released.flatMap((commit) => originalOf(commit) ?? []);
  const byNumber = groupBy(
    released.flatMap(({ subject }) => numbersIn(subject).map((number) => ({ number, subject }))),
    ({ number }) => number,
  );
  const isOut = (commit: Commit) => {
    const original = originalOf(commit);
    return (
      commit.picked ||
      copied.some((id) => commit.id.startsWith(id)) ||
      (original !== undefined && wasReleasedApart(original, commit.id))
    );
  };
  // Several commits may cite one issue, so the number alone proves nothing.
  const isSame = (one: string, other: string) => {
    const [own = [], others = []] = [one, other].map((subject) => wordsOf(subject).split(' '));
    return (
      /cherry.?pick|backport/i.test(one + other) ||
      own.filter((word) => others.includes(word)).length * 2 > Math.min(own.length, others.length) + 1
    );
  };
  return ({ subject, pr, commits }) => {
    const own = commits.filter(({ parents }) => parents.length < 2);
    const twins = [...numbersIn(subject), pr ?? 0].flatMap((number) => byNumber.get(number) ?? []);
    return (
      (own.length > 0 && own.every(isOut)) ||
      commits.slice(0, 1).some(isOut) ||
      (!isRevertOf(subject) && twins.some((twin) => isSame(subject, twin.subject)))
    );
  };
}

const isRevertOf = (subject: string) => /^(?:revert|reapply)\b/i.test(subject);
