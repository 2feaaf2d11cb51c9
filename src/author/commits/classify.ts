import { imperativeOf, kindOfWording } from '../../changelog/entries/verbs.js';
import { type GroupKind, kindOf } from '../../changelog/group-kinds.js';
import { isPlaceholder } from '../../changelog/placeholders.js';
import { withoutComments } from '../../syntax/markdown/inline.js';
import { capitalize } from '../../syntax/words.js';
import type { NewEntry } from '../new-entry.js';
import { readSubject } from './subject.js';

export interface ChangeDescription {
  subject: string;
  body?: string | undefined;
  author?: string | undefined;
  pr?: number | undefined;
}

export interface Classified {
  entries: NewEntry[];
  /** Why users need not hear of it, if they need not. */
  leftOut: string | undefined;
}

const KIND_OF_TYPE: Record<string, GroupKind> = {
  feat: 'added',
  feature: 'added',
  fix: 'fixed',
  bugfix: 'fixed',
  hotfix: 'fixed',
  perf: 'changed',
  revert: 'changed',
  security: 'security',
  deprecate: 'deprecated',
  remove: 'removed',
};

const ADVISORY = /\bCVE-\d{4}-\d{4,}|\bGHSA(?:-\w{4}){3}/i;
const MERGE = /^Merged? (?:branch|remote|tag|pull request|commit|in |PR |'|\S+ into (?:main|master|dev))/;
const VERSION_BUMP = [
  /^(?:(?:release|prepare|bump|tag|publish|update|set|cut)(?: (?:the|for|to|release|version))*:? )?(?:version )?(?:[\w@/-]+@)?v?\d+\.\d\S*(?: release)?$/i,
  /^(?:bump|update|increment) (?:the )?version(?:$| from | to )|^version (?:bump|packages)$/i,
  /^prepare (?:for )?(?:the )?(?:next )?release\b|^update (?:the )?changelog(?:\.md)?$/i,
];
const FOLLOW_UP = [
  /^(?:fixup|squash|amend)!|^wip\b|^(?:(?:pr|code) )?review (?:feedback|comments|fixes|follow-?ups?)/i,
  /^(?:address|appl[yi]|incorporate|resolve|fix)\w{0,3} (?:(?:the|pr|code|more) )*(?:review(?:er)?s?(?:$| (?:comments|feedback|findings|nits))|feedback$|comments$|suggestions?(?: from|$)|nits$)/i,
];

/** Drafts the entries for a commit or a pull request. Both `draft` and the gate's line to paste use this. */
export function classify({ subject, body = '', author = '', pr: given }: ChangeDescription): Classified {
  const { type, scope, text, breaking: marked, pr: appended } = readSubject(subject);
  const pr = given ?? appended;
  const footer = /^BREAKING[ -]CHANGES?: *(.*)/m.exec(body);
  const breaking = marked || footer !== null;
  // A bot's message quotes its dependency's release notes, with every advisory in them.
  const isSecurity =
    type === 'security' ||
    scope === 'security' ||
    ADVISORY.test(subject) ||
    (!isBot(author) && ADVISORY.test(body));
  const typed = type === undefined ? undefined : KIND_OF_TYPE[type];
  const kind = isSecurity ? 'security' : (typed ?? kindOfWording(text) ?? 'changed');

  const written = writtenEntries(body).map((entry) => ({ group: kind, pr, ...entry }));
  if (written.length > 0) return { entries: written, leftOut: undefined };
  const reasons = [
    isBot(author) && 'bot',
    MERGE.test(subject) && 'merge',
    VERSION_BUMP.some((form) => form.test(text)) && 'version bump',
    FOLLOW_UP.some((form) => form.test(text)) && 'review follow-up',
    !typed && type,
    isPlaceholder(text) && 'empty',
  ];
  const leftOut =
    isSecurity || breaking ? undefined : reasons.find((reason): reason is string => Boolean(reason));
  const sentence =
    type === 'revert' && !/^revert/i.test(text)
      ? `Revert "${text}"`
      : imperative(text.replace(/ ?\[skip[-_ ](?:ci|changelog)\]/gi, ''));
  return {
    leftOut,
    entries: [{ group: kind, text: escapeHtml(sentence), scope, breaking, pr, migration: footer?.[1] }],
  };
}

function isBot(author: string): boolean {
  return /\[bot\]$|^(?:dependabot|renovate|github-actions)\b|[ -]bot$/i.test(author);
}

function imperative(text: string): string {
  const verb = (word: string) =>
    /(?:ed|s)$/i.test(word) && kindOfWording(word) ? (imperativeOf(word) ?? word) : word;
  return capitalize(text.replace(/^[a-z]+(?= )/i, verb)).replace(/(?<!\.)\.$/, '');
}

/** A subject is plain text, in which `<div>` or `<!--` would vanish as Markdown. */
function escapeHtml(text: string): string {
  return text.replace(/`[^`]*`|<(?=[a-z!/?])/gi, (match) => (match === '<' ? '\\<' : match));
}

/** The lines under a `### Changelog` heading, which their author wrote as entries. */
function writtenEntries(body: string): { text: string; verbatim: true; group?: GroupKind }[] {
  const section = withoutComments(body.replaceAll('\r', '')).split(/^#{1,6} +changelog:? *$/im)[1] ?? '';
  const entries: ReturnType<typeof writtenEntries> = [];
  let heading: GroupKind | undefined;
  for (const line of section.split('\n')) {
    const name = /^#{1,6} +(.*)/.exec(line)?.[1];
    if (name !== undefined) heading = kindOf(name);
    const isTrailer =
      /^(?:---+$|[A-Z][a-z]+(?:-\w+)+: |BREAKING[ -]CHANGE|\(cherry picked|See merge request )/.test(line);
    if (isTrailer || (name !== undefined && (!heading || heading === 'tests'))) break;
    const last = entries.at(-1);
    if (name !== undefined || !line.trim()) continue;
    if (last && /^\s/.test(line)) last.text += `\n${line.replace(/^ {1,2}/, '')}`;
    else {
      const text = line.trim().replace(/^[-*+] +/, '');
      const group = heading ?? kindOfWording(text);
      entries.push({ text, verbatim: true, ...(group && { group }) });
    }
  }
  return entries.filter(({ text }) => !isPlaceholder(text));
}
