import type { Markup } from '../../syntax/markup.js';
import type { Numbering } from '../numbering/numbering.js';

export interface ReadOptions {
  /** Where it is known, as for a file that is being written. */
  markup?: Markup | undefined;
  /** The declared numbering. */
  versioning?: Numbering['name'];
  /** The declared heading of the open release, as a template. */
  unreleasedHeading?: string;
  /** Names that are groups even in a heading as high as a release's. */
  groupNames?: string[];
  /** The whole file is this one release. A null version is the open one. */
  only?: { version: string | null; date: string | null };
  /** What the tags or the calendar show of the newest version, whatever its heading says. */
  settled?: { version: string | null; unreleased: boolean } | undefined;
}
