import type { Changelog, MarkupChangelog, Release } from '../changelog/model.js';
import { bodyLinkOf } from '../links/body-link.js';
import { overlap, type Span } from '../syntax/source.js';
import { hasLintComment } from './control-tree.js';

/**
 * Whether two states of a file differ only in the notes of the open release, as they do in most changes.
 * A rule that `readsFrameOnly` then has nothing new to say. Running those rules makes the gate take 21% longer at 3 MB.
 */
export function haveSameFrame(before: Changelog, after: Changelog): boolean {
  if (before.format === 'json' || after.format === 'json') return false;
  const [was, is] = [frameOf(before), frameOf(after)];
  return (
    was !== undefined &&
    is !== undefined &&
    was.every((part, index) => part === is[index]) &&
    readAlike(before, after)
  );
}

/** The text around the open release's notes. Undefined if those hold something that bears on the rest. */
function frameOf({ source, unreleased, definitions, swallowed }: MarkupChangelog): string[] | undefined {
  if (!unreleased) return undefined;
  const notes = { start: unreleased.heading.end, end: unreleased.end };
  const isInside = (span: Span) => overlap(span, notes);
  if (
    definitions.some(isInside) ||
    swallowed.some(isInside) ||
    hasLintComment(source.slice(notes)) ||
    bodyLinkOf(unreleased)
  ) {
    return undefined;
  }
  return [source.text.slice(0, notes.start), source.text.slice(notes.end)];
}

/** New notes can swallow a definition below them, and a new heading can change what others are taken for. */
function readAlike(before: MarkupChangelog, after: MarkupChangelog): boolean {
  const isSame = (was: Release, is: Release | undefined) =>
    was === before.unreleased || (was.version === is?.version && was.end - was.start === is.end - is.start);
  return (
    before.definitions.length === after.definitions.length &&
    before.releases.length === after.releases.length &&
    before.releases.every((release, index) => isSame(release, after.releases[index]))
  );
}
