import { lintText } from './commands/lint-text.js';
import { addToFile, type MessageSink } from './lint/run.js';
import type { CommonOptions } from './repository/options.js';

export type Options = Omit<CommonOptions, 'cwd'> & {
  /** Extends the rules on wording to the whole history. */
  all?: boolean;
};

/** What the plugin needs of a vfile. */
interface File extends MessageSink {
  cwd: string;
  path: string | undefined;
  toString: () => string;
}

/** A remark plugin that lints the changelogs among the files it is given, and leaves the others alone. */
export default function remarkChangelogLint(options: Options = {}) {
  return (_tree: unknown, file: File): undefined => {
    for (const message of lintText(String(file), file.path, { ...options, cwd: file.cwd })) {
      addToFile(file, message);
    }
  };
}
