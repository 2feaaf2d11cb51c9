import type { Span } from './source.js';

/** A top-level block. Each item of a top-level list is a block of its own. */
export interface Block extends Span {
  /** In Markdown, comments and anchors are `html`. */
  type:
    | 'heading'
    | 'paragraph'
    | 'item'
    | 'quote'
    | 'code'
    | 'html'
    | 'break'
    | 'definition'
    | 'frontMatter'
    | 'comment'
    | 'anchor';
  /** Where the text starts and ends, inside a heading's or an item's markers. */
  contentStart: number;
  contentEnd: number;
  /** A heading's level; 0 for other blocks. */
  depth: number;
}

/** A block, or a plain list whose items have not been told apart. */
export type Part = Block | (Omit<Block, 'type'> & { type: 'list' });

export interface Definition extends Span {
  label: string;
  /** The label as references match it. */
  id: string;
  url: string;
  urlSpan: Span;
  /** Whether it stands inside a list item or a quote. */
  nested: boolean;
}

export interface Outline {
  /** Read on first use. `headings` and `blockAt` cost less. */
  readonly blocks: Block[];
  headings: Block[];
  /** The blocks that start within a span. */
  blocksIn: (span: Span) => Block[];
  /** The block that holds an offset. */
  blockAt: (offset: number) => Block | undefined;
  definitions: Definition[];
  /** Lines written as definitions, which Markdown reads as more of the paragraph above them. */
  swallowed: Definition[];
  /** Code blocks and HTML blocks at any depth: their text is not Markdown. */
  literals: Span[];
}

/** An outline, with what lets a reader find the releases and leave their lists unread. */
export interface Sketch extends Omit<Outline, 'blocks' | 'blocksIn'> {
  /** The source's text at the same offsets, with plain spaces and bullets. Outside Markdown, comments are blanked. */
  text: string;
  parts: Part[];
  blocksOf: (parts: Part[]) => Block[];
}
