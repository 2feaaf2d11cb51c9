// CommonMark's block syntax. Each pattern is sticky: it is tried at a line's first character of content.

export const ATX_HEADING = /#{1,6}(?=[ \t\n]|$)/y;
export const SETEXT_UNDERLINE = /(?:=+|-+)[ \t]*(?=\n|$)/y;
export const FENCE_OPENING = /`{3,}(?=[^`\n]*(?:\n|$))|~{3,}/y;
export const FENCE_CLOSING = /(`{3,}|~{3,})[ \t]*(?=\n|$)/y;

const ORDERED_MARKER = /\d{1,9}[.)]/y;
const GAP = String.raw`[ \t]*(?:\n[ \t]*)?`;
const TITLE = String.raw`"(?:[^"\\]|\\[^]){0,999}"|'(?:[^'\\]|\\[^]){0,999}'|\((?:[^()\\]|\\[^]){0,999}\)`;

/** Groups: the label, the gap after the colon, the destination. */
export const DEFINITION = new RegExp(
  String.raw`\[((?:[^\\[\]]|\\[^]){1,999})\]:(${GAP})(<[^<>\n]*>|[^\s<]\S*)(?:(?=\s)${GAP}(?:${TITLE}))?[ \t]*(?=\n|$)`,
  'y',
);

const BLOCK_TAGS =
  'address|article|aside|base|basefont|blockquote|body|caption|center|col|colgroup|dd|details|dialog|dir|div|dl|dt|' +
  'fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6]|head|header|hr|html|iframe|legend|li|link|main|menu|' +
  'menuitem|nav|noframes|ol|optgroup|option|p|param|search|section|summary|table|tbody|td|tfoot|th|thead|title|tr|track|ul';
const ATTRIBUTE = String.raw`[ \t]+[a-z_:][\w.:-]*(?:[ \t]*=[ \t]*(?:[^\s"'=<>\x60]+|'[^'\n]*'|"[^"\n]*"))?`;

export interface HtmlBlockKind {
  opening: RegExp;
  /** Without one, the block runs to the next blank line. */
  closing?: RegExp;
  cannotInterrupt?: true;
}

export const HTML_BLOCKS: HtmlBlockKind[] = [
  { opening: /<!--/y, closing: /-->/ },
  { opening: /<(?:pre|script|style|textarea)(?=[\s>]|$)/iy, closing: /<\/(?:pre|script|style|textarea)>/i },
  { opening: /<\?/y, closing: /\?>/ },
  { opening: /<![a-z]/iy, closing: />/ },
  { opening: /<!\[CDATA\[/y, closing: /\]\]>/ },
  { opening: new RegExp(String.raw`</?(?:${BLOCK_TAGS})(?=[\s>]|/>|$)`, 'iy') },
  {
    opening: new RegExp(
      String.raw`<(?:[a-z][a-z\d-]*(?:${ATTRIBUTE}){0,99}[ \t]*/?|/[a-z][a-z\d-]*[ \t]*)>[ \t]*(?=\n|$)`,
      'iy',
    ),
    cannotInterrupt: true,
  },
];

export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** 0 where a sticky pattern does not match. */
export function lengthAt(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex - offset : 0;
}

// These three run on nearly every line, so they look at characters rather than make a match.

export function isBlankFrom(text: string, offset: number): boolean {
  let at = offset;
  while (text[at] === ' ' || text[at] === '\t') at++;
  return at === text.length || text[at] === '\n';
}

export function isThematicBreak(text: string, offset: number): boolean {
  let marks = 0;
  for (let at = offset; at < text.length && text[at] !== '\n'; at++) {
    if (text[at] === text[offset]) marks++;
    else if (text[at] !== ' ' && text[at] !== '\t') return false;
  }
  return marks >= 3 && '-*_'.includes(text.charAt(offset));
}

/** 0 where no list item starts. */
export function listMarkerLength(text: string, offset: number): number {
  const first = text.charAt(offset);
  const isBullet = first === '-' || first === '*' || first === '+';
  const length = isBullet ? 1 : first >= '0' && first <= '9' ? lengthAt(ORDERED_MARKER, text, offset) : 0;
  const next = text[offset + length] ?? '\n';
  return next === ' ' || next === '\t' || next === '\n' ? length : 0;
}

/** Where front matter ends, or 0. A rule above ordinary Markdown is not front matter. */
export function frontMatterEnd(text: string): number {
  const fence = /^(---|\+\+\+)[ \t]*\n/.exec(text);
  if (!fence) return 0;
  const closing = fence[1] === '---' ? /^(?:---|\.\.\.)[ \t]*$/gm : /^\+\+\+[ \t]*$/gm;
  const match = matchAt(closing, text, fence[0].length);
  if (!match) return 0;
  const firstSetting = /^[^\s#].*/m.exec(text.slice(fence[0].length, match.index))?.[0];
  const isData = firstSetting
    ? /^["'\w$][\w"'.-]* ?[:=]/.test(firstSetting)
    : match.index === fence[0].length;
  return isData ? match.index + match[0].length : 0;
}

/** Labels match whatever their case and spacing. */
export function normalizeLabel(label: string): string {
  return label.trim().replace(/\s+/g, ' ').toLowerCase();
}

/** Undoes what word processors do to spaces and bullets, one character for one, so that offsets hold. */
export function plainSpacing(text: string): string {
  return text.replace(
    /[\u00a0\u2002-\u200a\u202f]|[•–](?<=^.)(?=[ \t\u00a0\u2002-\u200a\u202f])/gm,
    (found) => ('•–'.includes(found) ? '-' : ' '),
  );
}
