import type { Release } from '../changelog/model.js';
import { footerOf } from '../links/footer.js';
import { startFooter } from '../links/write.js';
import { insert } from '../text/edits.js';
import { contentEnd, type Page, revise } from './page.js';

/** Defines `[#12]` where a file's references are written that way. */
export function defineReference(page: Page, release: Release, number: number | undefined): Page {
  const { changelog, style } = page;
  const label = /\[([#!])\{pr\}\](?!\()/.exec(style.reference)?.[1]?.concat(String(number));
  const url =
    label && !changelog.definitionOf(label) && footerOf(changelog, page.project).pullRequestUrl(number);
  if (!url) return page;
  const line = `[${label}]: ${url}`;
  const alike = changelog.definitions.filter(
    (definition) => /^[#!]\d+$/.test(definition.label) && !definition.nested,
  );
  const [first] = alike;
  const lastRelease = changelog.releases.at(-1);
  if (!first) return revise(page, startFooter(changelog, line));
  if (lastRelease && first.start < lastRelease.start) {
    const next = changelog.releases.find(({ start }) => start > release.start)?.start ?? Infinity;
    const own = alike.findLast(({ start }) => start > release.start && start < next);
    return revise(page, own ? insert(own.end, `\n${line}`) : insert(contentEnd(release), `\n\n${line}`));
  }
  const descends = Number(first.label.slice(1)) >= Number(alike.at(-1)?.label.slice(1));
  return revise(
    page,
    descends ? insert(first.start, `${line}\n`) : insert(alike.at(-1)?.end ?? 0, `\n${line}`),
  );
}
