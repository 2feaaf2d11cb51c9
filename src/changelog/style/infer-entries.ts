import { mostCommon } from '../../collections.js';
import { BREAKING_MARK, PULL_URL, splitTrailer } from '../entries/parts.js';
import { type GroupKind, KIND_ORDER, kindOf, usualName } from '../group-kinds.js';
import type { Entry, MarkupChangelog } from '../model.js';
import type { Style } from './style.js';

const CITATION = String.raw`(?:\[[#!]?\d+\](?:\(${PULL_URL}\)|\[\])?|(?:(?:Pull |PR )?[#!]|GH-)\d+|${PULL_URL})`;
const LEADING = new RegExp(String.raw`^((?:Fix )?\(?${CITATION}\)?:? (?:- )?)`);
const ANYWHERE = new RegExp(CITATION, 'g');
/** A tag or label that may tell the kind of change: `[BUGFIX] `, `**fixed:** ` or `FIX: `. */
const LABEL = /^(\[|\*\*|)([a-z][a-z ]{1,20})(\] |:\*\* |\*\*: |: )/i;

/** How a file's entries write references, periods, scopes and breaking changes. */
export function inferEntryStyle({ source }: MarkupChangelog, entries: Entry[]): Partial<Style> {
  const texts = entries
    .slice(0, 60)
    .map((entry) => source.text.slice(entry.contentStart, Math.min(entry.end, entry.contentStart + 2000)));
  const leads = texts.map((text) =>
    text
      .split(/\n\s*(?:\n|[-*+] )/, 1)
      .join('')
      .replace(/\s+/g, ' ')
      .trim(),
  );
  const periods = leads.flatMap((text) => (text.endsWith(':') ? [] : periodOf(text)));
  const withPeriod = periods.filter((period) => period !== 'none');
  const prefixes = prefixesOf(leads);
  const shown = {
    prefixes,
    reference: mostCommon(leads.flatMap((text) => referenceOf(text) ?? [])),
    period:
      withPeriod.length >= 0.7 * periods.length
        ? withPeriod.includes('end')
          ? mostCommon(withPeriod.filter((period) => period !== 'bare'))
          : withPeriod[0] && 'text'
        : undefined,
    scope: mostCommon(
      leads.flatMap((text) => (BREAKING_MARK.test(text) || prefixes ? [] : (scopeOf(text) ?? []))),
    ),
    breaking: mostCommon(
      leads.flatMap((text) => /^(?:\*\*|\[)?breaking(?: change)?(?::\*\*|\*\*:?|\]|:) /i.exec(text) ?? []),
    ),
  };
  return Object.fromEntries(Object.entries(shown).filter(([, value]) => value !== undefined));
}

/** `bare` is a period in an entry without references, which does not show on which side of them it goes. */
function periodOf(text: string): 'none' | 'text' | 'end' | 'bare' {
  const { sentence, trailer } = splitTrailer(text);
  return sentence.endsWith('.') ? (trailer ? 'text' : 'bare') : trailer.endsWith('.') ? 'end' : 'none';
}

function referenceOf(text: string): string | undefined {
  const slots = (citation: string) =>
    citation.replace(new RegExp(PULL_URL), '{url}').replace(/\d+/, '{pr}').replace('[{pr}]', '[#{pr}]');
  const leading = LEADING.exec(text)?.[1];
  if (leading) return `${slots(leading)}{text}`;
  // An entry may mention an issue too, but its own number comes last.
  const last = [...text.matchAll(ANYWHERE)].at(-1);
  if (!last) return undefined;
  const before = text.slice(0, last.index).replace(/\]\([^()]*\)/g, ']');
  const isEnclosed = before.lastIndexOf('(') > before.lastIndexOf(')');
  if (isEnclosed) return `{text} (${slots(last[0])})`;
  return last.index >= splitTrailer(text).sentence.length
    ? `{text} ${before.endsWith(' - ') ? '- ' : ''}${slots(last[0])}`
    : undefined;
}

/** Where nearly every entry starts with its kind of change: the prefix for each kind, in the same shape if it has none yet. */
function prefixesOf(leads: string[]): Style['prefixes'] | undefined {
  const labelled = leads.flatMap((text) => {
    const [prefix, before = '', word = '', after = ''] = LABEL.exec(text) ?? [];
    const kind = kindOf(word);
    return prefix && kind ? { prefix, before, word, after, kind } : [];
  });
  const [model] = labelled.filter(({ kind }) => kind !== 'breaking');
  if (!model || labelled.length < Math.max(3, 0.7 * leads.length)) return undefined;
  const inItsCase = (name: string) =>
    /^[A-Z ]+$/.test(model.word) ? name.toUpperCase() : /^[a-z]/.test(model.word) ? name.toLowerCase() : name;
  const prefixFor = (kind: GroupKind) =>
    mostCommon(labelled.filter((one) => one.kind === kind).map(({ prefix }) => prefix)) ??
    model.before + inItsCase(usualName(kind)) + model.after;
  return Object.fromEntries(KIND_ORDER.map((kind) => [kind, prefixFor(kind)]));
}

function scopeOf(text: string): string | undefined {
  const [, before, after] =
    /^(\*\*|`\[|\[)[^*`[\]#]{1,60}?(:\*\* |\*\*: |\*\* [—–-] |\]` |\] )/.exec(text) ?? [];
  return before && after && `${before}{scope}${after}`;
}
