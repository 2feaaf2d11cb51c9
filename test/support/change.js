import { Repo } from './repo.js';
import { CODE, PROJECT, SAMPLE } from './samples.js';

/** The sample project with `base` on main, and `head` on the branch that is checked out. */
export const change = (head, base = {}, message) => new Repo({ ...PROJECT, ...base }).branch(head, message);

/** A change to the code that also makes this of the changelog. */
export const editing = (text, base = SAMPLE) =>
  change({ ...CODE, 'CHANGELOG.md': text }, { 'CHANGELOG.md': base });
