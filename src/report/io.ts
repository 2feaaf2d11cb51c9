import type { Environment } from '../repository/git/program.js';

/** All that a front takes from its process, so that tests can run it in theirs. */
export interface Io {
  cwd: string;
  env: Environment;
  stdout: (text: string) => void;
  stderr: (text: string) => void;
  /** The width of the terminal that stderr is. */
  columns?: () => number | undefined;
  isTerminal: (stream: 'stdout' | 'stderr') => boolean;
}
