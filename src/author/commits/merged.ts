import { type ChangeDescription, classify } from './classify.js';
import { readSubject } from './subject.js';

export interface Commit {
  id: string;
  parents: string[];
  author: string;
  email: string;
  /** When it was committed, in seconds. */
  time: number;
  subject: string;
  body: string;
  /** Whether the range's start already has the same patch. */
  picked: boolean;
}

/** What landed as one: a commit, or a pull request with its commits. */
export interface MergedChange extends ChangeDescription {
  /** The commit that landed it comes first. */
  commits: Commit[];
}

const MERGES = [
  /^Merge pull request #(?<pr>\d+)[^\n]*\n+(?<title>.*)/,
  /^Merge pull request '(?<title>.*)' \(#(?<pr>\d+)\)/,
  /^Merged PR (?<pr>\d+): (?<title>.*)/,
  /^Merged in \S+ \(pull request #(?<pr>\d+)\)\n+(?<title>.*)/,
  /^Merge branch [^\n]*\n(?:(?!See merge request)(?<title>.+)\n[^]*?)?See merge request \S*!(?<pr>\d+)/,
];

const LONG_LIVED =
  /^Merge(?: pull request .* from (?:[^\s/]+\/)?| branch '|d in )(?:develop(?:ment)?|dev|releases?(?:[/-]\S+)?)(?:['\s]|$)/;

/** A commit with the title and number of the pull request that it merges or squashes. */
export function asChange(commit: Commit): MergedChange {
  const { subject, body, author } = commit;
  const { pr, title } = MERGES.map((form) => form.exec(`${subject}\n${body}`)?.groups).find(Boolean) ?? {};
  if (!pr) return { subject, body, author, pr: readSubject(subject).pr, commits: [commit] };
  return { subject: title ?? '', body, author, pr: Number(pr), commits: [commit] };
}

/** Groups a range's commits, given newest first, into what landed, oldest first. */
export function mergedChanges(commits: Commit[]): MergedChange[] {
  const unseen = new Map(commits.map((commit) => [commit.id, commit]));
  const follow = (tip: string | undefined): MergedChange[] => {
    const line: Commit[] = [];
    for (let commit = unseen.get(tip ?? ''); commit; commit = unseen.get(commit.parents[0] ?? '')) {
      unseen.delete(commit.id);
      line.push(commit);
    }
    return line.reverse().flatMap((commit) => {
      const change = asChange(commit);
      const branch = commit.parents.slice(1).flatMap(follow);
      // A merge that only brings other work over is no change itself.
      if (
        !change.pr ||
        (LONG_LIVED.test(commit.subject) && branch.length > 0) ||
        branch.some(({ pr }) => pr && pr !== change.pr)
      ) {
        return [
          ...branch,
          commit.parents.length > 1 ? { subject: 'Merge commit', commits: [commit] } : change,
        ];
      }
      const best = branch.find((change) => !classify(change).leftOut) ?? branch[0];
      return {
        ...change,
        subject: change.subject || (best?.subject ?? commit.subject),
        body: [change.body, ...branch.map(({ body }) => body)].join('\n\n---\n'),
        // Whoever merged a pull request need not be who wrote it.
        author: branch[0]?.author ?? change.author,
        commits: [commit, ...branch.flatMap((change) => change.commits)],
      };
    });
  };
  return follow(commits[0]?.id);
}

/** Leaves out each revert together with what it reverts. */
export function withoutReverts(changes: MergedChange[]): MergedChange[] {
  const kept = new Set(changes);
  // Newest first, so that reverting a revert brings the change back.
  changes.toReversed().forEach((revert, distance) => {
    const { type, text } = readSubject(revert.subject);
    const title = /^(?:Revert|Reapply) "(.*)"$/.exec(text)?.[1] ?? (type === 'revert' ? text : undefined);
    if (title === undefined || !kept.has(revert)) return;
    const id = /This reverts commit ([\da-f]{7,})/.exec(revert.body ?? '')?.[1];
    const earlier = changes.slice(0, changes.length - distance - 1).filter((change) => kept.has(change));
    const reverted =
      earlier.find(({ commits }) => id && commits[0]?.id.startsWith(id)) ??
      earlier.findLast(({ subject }) => readSubject(subject).text === readSubject(title).text);
    if (reverted) for (const change of [revert, reverted]) kept.delete(change);
  });
  return [...kept];
}

/** Who wrote a change: the login in a GitHub no-reply address, which is never guessed from any other. */
export function loginOf({ commits }: MergedChange): string | undefined {
  const { email = '' } = commits.find(({ parents }) => parents.length < 2) ?? commits[0] ?? {};
  return /^(?:\d+\+)?([a-z\d][a-z\d-]*)@users\.noreply\.github\.com$/i.exec(email)?.[1];
}
