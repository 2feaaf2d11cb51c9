import type { Release } from '../changelog/model.js';
import { footerOf } from '../links/footer.js';
import { startFooter } from '../links/write.js';
import { insert } from '../syntax/edits.js';
import { contentEnd, revise, type StyledChangelog } from './styled.js';

/** The definition of `[#12]`, where a file's references are written that way and it has none yet. */
export function referenceDefinition(
  { changelog, style, project }: StyledChangelog,
  number: number | undefined,
): string | undefined {
  const label = /\[([#!])\{pr\}\](?!\()/.exec(style.reference)?.[1]?.concat(String(number));
  const isNeeded = label && changelog.format === 'markdown' && !changelog.definitionOf(label);
  const url = isNeeded && footerOf(changelog, project).pullRequestUrl(number);
  return url ? `[${label}]: ${url}` : undefined;
}

export function defineReference(
  styled: StyledChangelog,
  release: Release,
  number: number | undefined,
): StyledChangelog {
  const { changelog } = styled;
  const line = referenceDefinition(styled, number);
  if (!line) return styled;
  const alike = changelog.definitions.filter(
    (definition) => /^[#!]\d+$/.test(definition.label) && !definition.nested,
  );
  const [first] = alike;
  const lastRelease = changelog.releases.at(-1);
  if (!first) return revise(styled, startFooter(changelog, line));
  if (lastRelease && first.start < lastRelease.start) {
    const next = changelog.releases.find(({ start }) => start > release.start)?.start ?? Infinity;
    const own = alike.findLast(({ start }) => start > release.start && start < next);
    return revise(styled, own ? insert(own.end, `\n${line}`) : insert(contentEnd(release), `\n\n${line}`));
  }
  const descends = Number(first.label.slice(1)) >= Number(alike.at(-1)?.label.slice(1));
  return revise(
    styled,
    descends ? insert(first.start, `${line}\n`) : insert(alike.at(-1)?.end ?? 0, `\n${line}`),
  );
}
