import { mostCommon } from '../../collections.js';
import { BREAKING_MARK, PULL_URL, splitTrailer } from '../entries/parts.js';
import type { Entry, MarkdownChangelog } from '../model.js';
import type { Style } from './style.js';

const CITATION = String.raw`(?:\[[#!]?\d+\](?:\(${PULL_URL}\)|\[\])?|(?:Pull |PR |GH-)?[#!]\d+|${PULL_URL})`;
const LEADING = new RegExp(String.raw`^(\(?${CITATION}\)?:? (?:- )?)`);
const TRAILING = new RegExp(String.raw`^\.?\s*(\(|- )?(${CITATION})`);

const ENCLOSED = new RegExp(String.raw` (\()(${CITATION})[),]`);

/** How a file's entries write references, periods, scopes and breaking changes. */
export function inferEntryStyle({ source }: MarkdownChangelog, entries: Entry[]): Partial<Style> {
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
  const shown = {
    reference: mostCommon(leads.flatMap((text) => referenceOf(text) ?? [])),
    period:
      withPeriod.length >= 0.7 * periods.length
        ? withPeriod.includes('end')
          ? mostCommon(withPeriod.filter((period) => period !== 'bare'))
          : withPeriod[0] && 'text'
        : undefined,
    scope: mostCommon(leads.flatMap((text) => (BREAKING_MARK.test(text) ? [] : (scopeOf(text) ?? [])))),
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
  const [, opening = '', citation] = TRAILING.exec(splitTrailer(text).trailer) ?? ENCLOSED.exec(text) ?? [];
  return citation && `{text} ${opening}${slots(citation)}${opening === '(' ? ')' : ''}`;
}

function scopeOf(text: string): string | undefined {
  const [, before, after] =
    /^(\*\*|`\[|\[)[^*`[\]#]{1,60}?(:\*\* |\*\*: |\*\* [—–-] |\]` |\] )/.exec(text) ?? [];
  return before && after && `${before}{scope}${after}`;
}
