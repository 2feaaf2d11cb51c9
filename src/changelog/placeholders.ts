import { withoutComments } from '../syntax/markdown/inline.js';
import { wordsOf } from '../syntax/words.js';

const PLACEHOLDER = new RegExp(
  '^(?:|none|n a|na|tbd|tba|todo|to do|wip|placeholder|empty|coming soon|your contribution here|' +
    '(?:nothing|none)(?: (?:here|new|to report))?(?: yet| so far)?|' +
    '(?:there are )?no (?:unreleased |new )?(?:changes|entries)(?: yet| so far)?)$',
);

/** Settles nearly every real entry at its first word, which no placeholder starts with. */
const PLAINLY_REAL = /^[`*_[(]{0,3}(?!n[oa]|n\b|n_|t[bo]|wip|placeholder|empty|coming|your|there)[a-z]/i;

/** Whether text only holds a place: nothing but comments or punctuation, or words such as "Nothing yet". */
export function isPlaceholder(text: string): boolean {
  if (PLAINLY_REAL.test(text)) return false;
  const visible = withoutComments(text);
  if (/^\W{0,4}(?:TODO|TBD)[*_]{0,2}:/.test(visible)) return true;
  if (visible.length > 200) return wordsOf(visible) === '';
  return PLACEHOLDER.test(wordsOf(visible.replace(/(?<=\S) \(#\d+\)/, '')));
}

/** A standing invitation, which projects keep on purpose below their real entries. */
export function isInvitation(text: string): boolean {
  return wordsOf(text) === 'your contribution here';
}
