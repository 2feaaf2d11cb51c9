import { resultOrError } from '../errors.js';
import { readData } from './data.js';

/** A project's files at one point. Paths start at the root. */
export interface FileTree {
  paths: () => string[];
  has: (file: string) => boolean;
  /** Throws for a file that is no text. */
  text: (file: string) => string | undefined;
  /** Says which files will be read, so that they can be had in one go. */
  preload: (files: string[]) => void;
}

/** Undefined too for what is no text, such as a picture, so that it is never taken for one. */
export function textIfReadable(tree: Pick<FileTree, 'text'>, file: string): string | undefined {
  const text = resultOrError(() => tree.text(file));
  return text instanceof Error ? undefined : text;
}

export function dataIn(tree: FileTree, file: string): unknown {
  const text = textIfReadable(tree, file);
  return text === undefined ? undefined : readData(file, text);
}
