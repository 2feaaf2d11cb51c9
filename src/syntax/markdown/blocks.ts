import type { Span } from '../source.js';

/** A top-level block. Each item of a top-level list is a block of its own. */
export interface Block extends Span {
  type: 'heading' | 'paragraph' | 'item' | 'quote' | 'code' | 'html' | 'break' | 'definition' | 'frontMatter';
  /** Where the text starts and ends, inside a heading's or an item's markers. */
  contentStart: number;
  contentEnd: number;
  /** A heading's level; 0 for other blocks. */
  depth: number;
}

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
  blocks: Block[];
  definitions: Definition[];
  /** Lines written as definitions, which Markdown reads as more of the paragraph above them. */
  swallowed: Definition[];
  /** Code blocks and HTML blocks at any depth: their text is not Markdown. */
  literals: Span[];
}
