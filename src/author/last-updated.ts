import type { MarkupChangelog } from '../changelog/model.js';
import { type Edit, insert, replace } from '../syntax/edits.js';
import { type Span, spanAt } from '../syntax/source.js';

/** The date in `<!-- last-updated: 2026-05-20 -->`. */
export function findMarker({ blockAt, source }: MarkupChangelog): Span | undefined {
  for (const { index } of source.text.matchAll(/<!-- ?last-updated:/g)) {
    const block = blockAt(index);
    if (!block) continue;
    const [, before, date] =
      (block.type === 'html' && /^(<!-- ?last-updated: ?)([^\s>]{0,30}?) ?-->/.exec(source.slice(block))) ||
      [];
    if (before !== undefined) return spanAt(block.start + before.length, date?.length);
  }
  return undefined;
}

export function stampMarker(changelog: MarkupChangelog, date: string): Edit {
  const marker = findMarker(changelog);
  return marker
    ? replace(marker, date)
    : insert(changelog.releases[0]?.start ?? 0, `<!-- last-updated: ${date} -->\n\n`);
}
