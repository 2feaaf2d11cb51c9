import { kindOfWording } from '../../changelog/entries/verbs.js';
import { type GroupKind, kindOf } from '../../changelog/group-kinds.js';
import { isPlaceholder } from '../../changelog/placeholders.js';
import { withoutComments } from '../../syntax/markdown/inline.js';
import type { NewEntry } from '../new-entry.js';

export type WrittenEntry = Pick<NewEntry, 'text' | 'verbatim'> & { group?: GroupKind };

/** The lines under a `### Changelog` heading, which their author wrote as entries. Those marked internal are only counted. */
export function writtenEntries(body: string): { entries: WrittenEntry[]; internal: number } {
  const section = withoutComments(body.replaceAll('\r', '')).split(/^#{1,6} +changelog:? *$/im)[1] ?? '';
  const written: WrittenEntry[] = [];
  let heading: GroupKind | undefined;
  for (const line of section.split('\n')) {
    const name = /^#{1,6} +(.*)/.exec(line)?.[1];
    if (name !== undefined) heading = kindOf(name);
    const isTrailer =
      /^(?:---+$|[A-Z][a-z]+(?:-\w+)+: |BREAKING[ -]CHANGE|\(cherry picked|See merge request )/.test(line);
    if (isTrailer || (name !== undefined && (!heading || heading === 'tests'))) break;
    const last = written.at(-1);
    if (name !== undefined || !line.trim()) continue;
    if (last && /^\s/.test(line)) last.text += `\n${line.replace(/^ {1,2}/, '')}`;
    else {
      const text = line.trim().replace(/^[-*+] +/, '');
      const group = heading ?? kindOfWording(text);
      written.push({ text, verbatim: true, ...(group && { group }) });
    }
  }
  const real = written.filter(({ text }) => !isPlaceholder(text));
  const entries = real.filter(({ group }) => group !== 'development');
  return { entries, internal: real.length - entries.length };
}
