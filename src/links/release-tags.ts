import type { Release } from '../changelog/model.js';
import { releaseKey } from '../changelog/releases.js';
import { compareVersions, isVersion } from '../changelog/versions.js';
import { mostCommon } from '../collections.js';
import { nameOf } from '../syntax/paths.js';
import { escapeRegExp } from '../syntax/template.js';
import type { Footer } from './footer.js';
import type { Project } from './project.js';
import { readTag, type TagReading, versionsOf } from './tags.js';

/** The tags in git that mark this changelog's releases, and not another package's, from the lowest up. */
export function releaseTags(footer: Footer, project: Project): (TagReading & { tag: string })[] {
  const tags = project.tags().flatMap((tag) => {
    const reading = readTag(tag).find(({ version }) => isVersion(version));
    return reading ? { tag, ...reading } : [];
  });
  const linked = footer.links.flatMap(({ target, release }) =>
    target && !release.unreleased ? (readTag(target.to)[0]?.prefix ?? []) : [],
  );
  const prefixes = new Set(project.links.tagPrefix === undefined ? linked : [project.links.tagPrefix]);
  if (prefixes.size === 0) {
    const name = project.manifest()?.name;
    const own = tags.filter(
      ({ prefix }) => name && prefix.startsWith(name) && /^[@/-]v?$/.test(prefix.slice(name.length)),
    );
    const documented = tags.filter(({ tag }) => footer.releaseNamed(tag));
    const likely = [own, documented, tags].find((list) => list.length > 0) ?? [];
    prefixes.add(mostCommon(likely.map(({ prefix }) => prefix)) ?? 'v');
  }
  // Projects drift between `v1.0` and `1.0`.
  if (prefixes.has('v') || prefixes.has('')) prefixes.add('v').add('');
  const byVersion = new Map(
    tags.filter(({ prefix }) => prefixes.has(prefix)).map((tag) => [tag.version, tag]),
  );
  return [...byVersion.values()].sort((a, b) => compareVersions(a.version, b.version));
}

/** Finds the tag of a release among a repository's tags. `folder` is the changelog's, which a package's tags often name. */
export function tagFinder(
  tags: string[],
  released: Release[],
  folder: string,
): (release: Release) => string | undefined {
  const keyOf = (version: string) => releaseKey({ version, unreleased: false });
  const readings = tags.flatMap((tag) =>
    readTag(tag).map(({ prefix, version }) => ({ tag, prefix, key: keyOf(version) })),
  );
  const documented = new Set(released.flatMap(versionsOf).map(keyOf));
  const own = new RegExp(`(?:^|/)${escapeRegExp(nameOf(folder))}[-@/_]v?$`);
  const named = folder ? readings.filter(({ prefix }) => own.test(prefix)) : [];
  const usual = mostCommon(readings.filter(({ key }) => documented.has(key)).map(({ prefix }) => prefix));
  const likely =
    named.length > 0
      ? named
      : readings.filter(({ prefix }) => /^v?$/.test(prefix) || (!folder && prefix === usual));
  const byKey = new Map(
    (likely.length > 0 ? likely : readings.filter(({ prefix }) => prefix === usual)).map(({ key, tag }) => [
      key,
      tag,
    ]),
  );
  return (release) =>
    versionsOf(release)
      .map((version) => byKey.get(keyOf(version)))
      .find(Boolean);
}
