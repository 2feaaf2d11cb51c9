import { lastAtOrBefore } from '../collections.js';

/** Offsets into a source's text; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface Point {
  line: number;
  column: number;
  offset: number;
}

/** A file's text with LF line ends, and the way from offsets to lines and columns. */
export class Source {
  #lineStarts?: number[];

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  slice(span: Span): string {
    return this.text.slice(span.start, span.end);
  }

  locate(offset: number): Point {
    this.#lineStarts ??= findLineStarts(this.text);
    const index = lastAtOrBefore(this.#lineStarts, offset, (start) => start);
    return { line: index + 1, column: offset - (this.#lineStarts[index] ?? 0) + 1, offset };
  }

  /** The line that holds `offset`, without its line end. */
  lineAt(offset: number): Span {
    const { line, column } = this.locate(offset);
    return { start: offset - column + 1, end: (this.#lineStarts?.[line] ?? this.text.length + 1) - 1 };
  }

  where(offset: number): string {
    return `${this.path}:${this.locate(offset).line}`;
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}

export function spanAt(start: number, length = 0): Span {
  return { start, end: start + length };
}

/** The one of `spans`, which are in order and apart, that holds `offset`. */
export function spanHolding<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const span = spans[lastAtOrBefore(spans, offset, ({ start }) => start)];
  return span && offset < span.end ? span : undefined;
}

export function overlap(a: Span, b: Span): boolean {
  return a.start < Math.max(b.end, b.start + 1) && b.start < Math.max(a.end, a.start + 1);
}
