import {
  BREAKING_MARK,
  citedNumbers,
  LEADING_EMOJI,
  REFERENCE,
  splitLead,
  splitTrailer,
} from '../changelog/entries/parts.js';
import type { GroupKind } from '../changelog/group-kinds.js';
import type { WritingStyle } from '../changelog/style/infer.js';
import { isCoreTeam, linksReferences } from '../changelog/style/style.js';
import { fill } from '../syntax/template.js';
import { wordsOf } from '../syntax/words.js';

/** An entry to be written, before any style is applied. */
export interface NewEntry {
  /** A kind of change such as `fixed`, or the name of a group. */
  group: string;
  text: string;
  scope?: string | undefined;
  breaking?: boolean | undefined;
  /** How users move over, for a breaking change. */
  migration?: string | undefined;
  pr?: number | undefined;
  author?: string | undefined;
  /** Its number is not known yet, so it gets the style's `pendingReference`. */
  awaitsNumber?: boolean | undefined;
  /** The text is already an entry: it gets a reference and nothing else. */
  verbatim?: boolean | undefined;
}

/** An entry's text in a style, without its bullet. `url` is that of its pull request. */
export function wordEntry(
  entry: NewEntry,
  style: WritingStyle,
  kind: GroupKind | undefined,
  url: string | undefined,
  shape = '{text}',
): string {
  const lines = entry.text
    .replace(/\r\n?/g, '\n')
    .trim()
    .replace(/^[-*+] +(?=\S)/, '')
    .split('\n');
  // References and the period close the first paragraph, before any list or code below it.
  const end = lines.findIndex(
    (line, index) => index > 0 && /^\s*(?:$|[-*+>#] |#+ |\d+[.)] |```|~~~|<|[=-]+\s*$)/.test(line),
  );
  const lead = lines
    .slice(0, end === -1 ? undefined : end)
    .join('\n')
    .trimEnd();
  const rest = end === -1 ? [] : lines.slice(end);
  const migration = entry.migration && !entry.verbatim ? ['', `**Migration:** ${entry.migration}`] : [];
  return [
    withReference(entry.verbatim ? lead : decorate(lead, entry, style, kind, shape), entry, style, url),
    ...rest,
    ...migration,
  ].join('\n');
}

function decorate(
  written: string,
  entry: NewEntry,
  style: WritingStyle,
  kind: GroupKind | undefined,
  shape: string,
): string {
  // A prefix may be an emoji and a label, and the text may bring either of its own.
  const prefixes = [(kind && style.prefixes[kind]) ?? style.prefixes.other ?? ''].flat();
  const prefix = prefixes[Buffer.from(written).reduce((sum, byte) => sum + byte, 0) % prefixes.length] ?? '';
  const [usualEmoji = '', ownEmoji = ''] = [prefix, prefix && written].map(
    (text) => LEADING_EMOJI.exec(text)?.[0],
  );
  const label = prefix.slice(usualEmoji.length);
  const rest = written.slice(ownEmoji.length);
  const text = rest.toLowerCase().startsWith(label.toLowerCase()) ? rest.slice(label.length) : rest;
  const breaking = entry.breaking && !BREAKING_MARK.test(text) ? style.breaking : '';
  const scope = splitLead(text).scope ? '' : (entry.scope ?? style.defaultScope);
  const sentence =
    shape === '{text}' || /\*\*|__/.test(text)
      ? (scope && fill(style.scope, { scope })) + text
      : fill(shape, { text: scope ? `${scope}: ${text}` : text });
  return (ownEmoji || usualEmoji) + label + breaking + sentence;
}

function withReference(
  text: string,
  { pr, author, verbatim, awaitsNumber }: NewEntry,
  style: WritingStyle,
  url: string | undefined,
): string {
  const credit =
    author && !isCoreTeam(style, author) ? fill(style.credit, { author: author.replace(/^@/, '') }) : '';
  const cites = pr !== undefined && !citedNumbers(text).includes(pr);
  const isPending = awaitsNumber && style.pendingReference && !REFERENCE.test(text) && !text.includes('#???');
  const isUnlinked = linksReferences(style) && !url;
  const reference = isUnlinked ? '{text} (#{pr})' : style.reference;
  const credited = cites && credit && !isUnlinked ? style.creditedReference : undefined;
  const own = cites ? reference : isPending ? style.pendingReference : '{text}';
  const template =
    credited ?? (own.includes('{credit}') ? own : `${credit ? own.replace(/\.$/, '') : own}{credit}`);
  const values = { pr: String(pr), url, credit, author: author?.replace(/^@/, '') };
  const after = fill(template, { ...values, text: '\0' }).split('\0')[1] ?? '';
  const period = verbatim ? 'none' : style.period;
  // A preset's credit is a sentence of its own, which follows the period.
  const ownSentence = credit && !credited && after.endsWith(credit) && /^ [A-Z]/.test(credit) ? credit : '';
  const endsLast = period === 'end' && after !== ownSentence;
  const isClosed = /[.!?:。]$|https?:\S+$/.test(text) || (!cites && /\. \([#!]\d+\)$/.test(text));
  const sentence =
    endsLast || /^[,;]/.test(after)
      ? text.replace(/(?<!\.)\.$/, '')
      : period === 'none' || isClosed
        ? text
        : `${text}.`;
  const written = fill(template, { ...values, text: sentence });
  const body = written.slice(0, written.length - ownSentence.length);
  return body + (endsLast && !/[.!]$/.test(body) ? '.' : '') + ownSentence;
}

/** Makes a list item of any text: every further line is indented, so that it stays one entry. */
export function asItem(text: string, prefix: string, wrap = 0): string {
  const indent = prefix.replace(/[^\t]/g, ' ');
  const lines = wrap > 0 && !text.includes('\n') ? wrapped(text, wrap - prefix.length) : text.split('\n');
  return lines
    .map((line, index) => (index === 0 ? prefix + line : line.trim() ? indent + line : ''))
    .join('\n');
}

function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  // Links and code stay whole, and no line may start with what would open a block.
  for (const word of text.match(/(?:`[^`]*`|\[[^[\]]*\]|\S)+/g) ?? []) {
    const last = lines.at(-1);
    if (
      last === undefined ||
      (last.length + 1 + word.length > width && /^(?:[A-Za-z("']|`[^`])/.test(word))
    ) {
      lines.push(word);
    } else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}

/** A row of a table with the cells of `model`: the text where that has the most words, and the reference where it has one. */
export function asRow(text: string, model: string): string {
  const cells = model
    .trim()
    .replace(/^\||\|$/g, '')
    .split(/(?<!\\)\|/);
  const lengths = cells.map((cell) => wordsOf(cell.replace(/\]\([^()]*\)/g, '')).length);
  const main = lengths.indexOf(Math.max(...lengths));
  const cited = cells.findIndex((cell, index) => index !== main && REFERENCE.test(cell));
  const line = text.replace(/\s*\n\s*/g, ' ').replaceAll('|', '\\|');
  const { sentence, trailer } = cited === -1 ? { sentence: line, trailer: '' } : splitTrailer(line);
  const reference = trailer.trim().replace(/^\((.*)\)$/, '$1');
  return `| ${cells.map((_, index) => (index === main ? sentence : index === cited ? reference : '')).join(' | ')} |`;
}
