/** Soft hyphens, zero-width characters, and the fillers that Unicode counts as letters. */
const INVISIBLE = /[\xad\u115f\u1160\u200b\u2060\u3164\ufeff\uffa0]/g;
/** Anything but ASCII, dashes, quotation marks and arrows. Text without it is spared Unicode's tables. */
const MAY_BE_LETTER = /[\u0080-\u200f\u2028-\u218f\u2200-\uffff]/;

/** Runs of letters and digits, in lower case, joined by single spaces: what entries are compared by. `C++` and `C#` keep their signs. */
export function wordsOf(text: string): string {
  if (!MAY_BE_LETTER.test(text)) {
    return (text.toLowerCase().match(/[a-z0-9]+(?:(?:\+\+?|#)(?![\w+#]))?/g) ?? []).join(' ');
  }
  const runs = text
    .normalize('NFC')
    .toLowerCase()
    .replace(INVISIBLE, '')
    .match(/[\p{L}\p{N}][\p{L}\p{N}\p{Mc}\u0300-\u1dff]*(?:(?:\+\+?|#)(?![\w+#]))?/gu);
  // Chinese and Japanese wrap between any two characters, so a break there separates nothing.
  return (runs ?? []).join(' ').replace(/(?<=[\u3040-\u9fff]) | (?=[\u3040-\u9fff])/g, '');
}

/** One short line of someone's text, in quotes, for a message. */
export function quote(text: string, width = 60): string {
  const line = text
    .trim()
    .slice(0, 4 * width)
    .replace(/\s+/g, ' ');
  return `"${line.length > width ? `${line.slice(0, width - 1).trimEnd()}…` : line}"`;
}

export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount} ${amount === 1 ? one : many}`;
}

export function countEntries(amount: number): string {
  return count(amount, 'entry', 'entries');
}

/** Leaves words such as `iOS` and `fooBar()` as they are. */
export function capitalize(text: string): string {
  return /^[a-z]+(?:[ ,]|$)/.test(text) ? text.charAt(0).toUpperCase() + text.slice(1) : text;
}

export function countSentences(text: string): number {
  const stops = text.match(/(?<!\b(?:e\.g|i\.e|etc|vs|[A-Z]))[.!?]["')]? +(?=[\p{Lu}\d"])/gu);
  return text.trim() ? (stops?.length ?? 0) + 1 : 0;
}
