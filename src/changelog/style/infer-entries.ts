import { heaviest, mostCommon } from '../../collections.js';
import { leadOf } from '../entries/pairing.js';
import { BREAKING_MARK } from '../entries/parts.js';
import { type GroupKind, KIND_ORDER, kindOf, usualName } from '../group-kinds.js';
import type { Release } from '../model.js';
import { dissect, type Dissected, templateFor, withSharedGlue } from './entry-template.js';
import type { Style } from './style.js';

/** A tag or label that may tell the kind of change: `[BUGFIX] `, `**fixed:** ` or `FIX: `. */
const LABEL = /^(\[|\*\*|)([a-z][a-z ]{1,20})(\] |:\*\* |\*\*: |: )/i;

/** What the latest releases show, each with a vote that falls with its release's age. */
export function weighed<T>(
  releases: Release[],
  valuesOf: (release: Release) => T[],
): { value: T; weight: number }[] {
  return releases
    .map(valuesOf)
    .filter((values) => values.length > 0)
    .flatMap((values, age) =>
      values
        .slice(0, 30)
        .map((value) => ({ value, weight: 0.6 ** age / Math.sqrt(Math.min(30, values.length)) })),
    );
}

/** The template of a file's entries: how they write references, credit, periods, scopes and breaking changes. */
export function inferEntryStyle(releases: Release[]): Partial<Style> & { creditedReference?: string } {
  const sample = weighed(releases, ({ entries }) =>
    entries
      .filter(({ form }) => form === 'item' || form === 'paragraph')
      .map(({ text }) => leadOf(text.slice(0, 3000)).replace(/\s+/g, ' ').trim()),
  ).slice(0, 80);
  const leads = sample.map(({ value }) => value);
  const entries = withSharedGlue(leads.map(dissect));
  const vote = <T>(valueOf: (entry: Dissected) => T | undefined) =>
    heaviest(entries.map((entry, index) => ({ value: valueOf(entry), weight: sample[index]?.weight ?? 0 })));
  const share = (among: (entry: Dissected) => boolean, test: (entry: Dissected) => boolean) => {
    const total = (counts: (entry: Dissected) => boolean) =>
      entries.reduce(
        (sum, entry, index) => sum + (among(entry) && counts(entry) ? (sample[index]?.weight ?? 0) : 0),
        0,
      );
    return total(test) / total(() => true);
  };
  const isMarked = ({ marks }: Dissected) => marks.length > 0;
  const closesSentence = share(isMarked, ({ sentence }) => sentence.endsWith('.')) > 0.5;
  const closesMarks = share(isMarked, ({ endsInPeriod }) => endsInPeriod) > 0.5;
  const hasPeriods =
    share(
      ({ sentence }) => !sentence.endsWith(':'),
      ({ sentence, endsInPeriod }) => endsInPeriod || sentence.endsWith('.'),
    ) >= 0.65;
  const template = (kinds: ('pr' | 'author')[]) => {
    const best = vote((entry) => templateFor(entry, kinds));
    return best && closesSentence && closesMarks && !best.endsWith('{text}') ? `${best}.` : best;
  };
  const prefixes = prefixesOf(leads);
  const shown = {
    prefixes,
    reference: template(['pr']),
    credit: template(['author'])?.replace('{text}', ''),
    creditedReference: template(['pr', 'author']),
    period: !hasPeriods ? undefined : closesMarks && !closesSentence ? ('end' as const) : ('text' as const),
    scope: mostCommon(
      leads.flatMap((text) => (BREAKING_MARK.test(text) || prefixes ? [] : (scopeOf(text) ?? []))),
    ),
    breaking: mostCommon(
      leads.flatMap((text) => /^(?:\*\*|\[)?breaking(?: change)?(?::\*\*|\*\*:?|\]|:) /i.exec(text) ?? []),
    ),
  };
  return Object.fromEntries(Object.entries(shown).filter(([, value]) => value !== undefined));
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
