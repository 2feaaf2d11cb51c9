export interface Subject {
  /** The Conventional Commits type, in lower case. */
  type: string | undefined;
  scope: string | undefined;
  breaking: boolean;
  /** The number that a squash merge appended. */
  pr: number | undefined;
  text: string;
}

const TYPES =
  'feat feature fix bugfix hotfix perf security deprecate remove revert chore ci docs doc test tests style build refactor deps release'.split(
    ' ',
  );

/** Reads `type(scope)!: text (#12)` and `Component(type[part]) text`. Anything else is all text. */
export function readSubject(subject: string, moreTypes: string[] = []): Subject {
  const line = subject.slice(0, 1000).replace(/\s+/g, ' ').trim();
  const [numbered = '', pr] = / ?\([#!](\d{1,9})\)$/.exec(line) ?? [];
  const text = line.slice(0, line.length - numbered.length);
  const known = [...TYPES, ...moreTypes.map((type) => type.toLowerCase())];
  const forms = [
    /^(?<type>[a-z-]+)(?:\((?<scope>[^()]*)\))?(?<mark>!)?: ?(?<rest>.*)/i,
    /^(?<scope>[\w./-]{1,40})\((?<type>[a-z]+)(?:\[[^\]]*\])?(?<inner>!)?\)(?<mark>!)?:? (?<rest>.*)/i,
  ];
  const { type, scope, mark, inner, rest } =
    forms
      .map((form) => form.exec(text)?.groups)
      .find((groups) => known.includes(groups?.type?.toLowerCase() ?? '')) ?? {};
  return {
    type: type?.toLowerCase(),
    scope: scope?.trim() === '' ? undefined : scope?.trim(),
    breaking: Boolean(mark ?? inner),
    pr: pr ? Number(pr) : undefined,
    text: rest ?? text,
  };
}
