/* eslint-disable no-control-regex -- finding control characters is this file's job */

const CONTROL = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Spells out control characters, other than line ends and tabs. Valid inside JSON too. */
export function printable(text: string): string {
  return text.replace(CONTROL, escape);
}

export function printableLine(text: string): string {
  return printable(text).replaceAll('\n', '\\n').replaceAll('\t', ' ');
}

/** For text bound for a terminal or a CI log, where a runner would obey `::command` and `##[command]`. */
export function inert(text: string): string {
  return text.replace(/^([^\S\n]*)::/gm, '$1\\::').replace(/##(vso)?\[(?=[a-z][a-z.-]*[\] ])/gi, '##$1\\[');
}

/** A word as a POSIX shell takes it for text. */
export function forShell(word: string): string {
  return /^[\w@+=:./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
