import type { Root } from 'mdast';
import remarkLint from 'remark-lint';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import type { VFile } from 'vfile';

const parser = unified().use(remarkParse).freeze();
const commentControl = unified().use(remarkLint).freeze();

export function parseMarkdown(text: string): Root {
  return parser.parse(text);
}

/** Drops the file's messages that `<!-- lint … -->` comments in the tree switch off. */
export function applyLintComments(tree: Root, file: VFile): void {
  commentControl.runSync(tree, file);
}
