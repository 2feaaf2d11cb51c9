import { readSubject } from '../author/commits/subject.js';

export interface GatePolicy {
  ignore: string[];
  skipLabels: string[];
  skipAuthors: string[];
  skipTypes: string[];
}

export const DEFAULT_POLICY: GatePolicy = {
  ignore: [
    '*.md *.MD *.markdown *.mdx',
    'docs/**/* test/**/* tests/**/* __tests__/**/* *.test.* *.spec.* *_test.*',
    '.* .*/**/*',
    '*.lock *.lockb *.lockfile *-lock.json *-lock.yaml *.lock.json npm-shrinkwrap.json go.sum go.work.sum Package.resolved',
    'LICENSE* LICENCE* UNLICENSE COPYING* NOTICE NOTICE.txt LICENSES/* license licence License license.txt License.txt',
  ].flatMap((line) => line.split(' ').map((glob) => `**/${glob}`)),
  skipLabels: ['skip changelog', 'no changelog', 'impact:internal'],
  skipAuthors: ['dependabot[bot]', 'renovate[bot]', 'pre-commit-ci[bot]'],
  skipTypes: ['chore', 'ci', 'docs', 'test', 'style'],
};

/** What is known of a pull request. */
export interface PullRequest {
  title?: string | undefined;
  labels?: string[] | undefined;
  author?: string | undefined;
  /** Its number, and its description: both only shape the line to paste. */
  pr?: number | undefined;
  description?: string | undefined;
}

const labelKey = (label: string) =>
  label
    .trim()
    .toLowerCase()
    .replace(/[-_\s]+/g, ' ');

/** Why a pull request needs no entry, if it needs none. */
export function exemptionOf(
  { title = '', labels = [], author }: PullRequest,
  policy: GatePolicy,
): string | undefined {
  const skipLabels = policy.skipLabels.map(labelKey);
  const label = labels.find((name) => skipLabels.includes(labelKey(name)));
  if (label !== undefined) return `The label "${label}" exempts this change.`;
  if (policy.skipAuthors.some((name) => name.toLowerCase() === author?.toLowerCase())) {
    return `The author ${author ?? ''} is exempt.`;
  }
  if (/\[skip[-_ ]changelog\]/i.test(title)) return 'The title says [skip changelog].';
  const { type, breaking } = readSubject(title, policy.skipTypes);
  if (type && !breaking && policy.skipTypes.some((name) => name.toLowerCase() === type)) {
    return `A title of type "${type}" is exempt.`;
  }
  return undefined;
}

export function isRevert(title = ''): boolean {
  return /^\s*revert(?:\s|(?:\([^()]*\))?!?:)/i.test(title);
}
