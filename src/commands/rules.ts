import { builtInRules } from '../../rules/index.js';
import { namesIn } from '../author/groups.js';
import type { MarkdownChangelog } from '../changelog/model.js';
import { schemeOf } from '../changelog/versions.js';
import { groupBy, mostCommon } from '../collections.js';
import type { Severity } from '../engine/message.js';
import { footerOf } from '../links/footer.js';
import { readTag } from '../links/tags.js';
import { isWithin } from '../project/paths.js';
import { chooseTarget } from '../project/select.js';
import { type CommonOptions, Site } from '../project/site.js';
import { inferStyle, latestReleases } from '../style/infer.js';

export interface RulesOptions extends CommonOptions {
  /** Also lists the rules that are off. */
  all?: boolean | undefined;
  /** The changelog to infer conventions from. */
  file?: string | undefined;
}

export interface RulesResult {
  preset: string;
  rules: {
    id: string;
    severity: Severity | 'off';
    fixable: boolean;
    description: string;
    options: Record<string, unknown>;
  }[];
  /** What was inferred from the changelog, if there is one in Markdown. */
  conventions: Record<string, string> | null;
}

export function rules(options: RulesOptions = {}): RulesResult {
  const site = Site.open(options);
  const { preset, rules: active } = site.settings;
  const off = options.all ? builtInRules.filter((rule) => !active.some((other) => other.rule === rule)) : [];
  const listed = [...active, ...off.map((rule) => ({ rule, severity: 'off' as const, options: {} }))].map(
    ({ rule, severity, options: set }) => ({
      id: rule.id,
      severity,
      fixable: rule.meta.fixable ?? false,
      description: rule.meta.description,
      options: set,
    }),
  );
  const isClear =
    options.file !== undefined || site.targets().some(({ folder }) => isWithin(folder, site.workspace.here));
  const { file } = (isClear ? chooseTarget(site, options.file) : site.targets()[0]) ?? {};
  const changelog = file === undefined ? undefined : site.changelog(file);
  return {
    preset,
    rules: listed,
    conventions: file && changelog?.format === 'markdown' ? conventionsOf(site, file, changelog) : null,
  };
}

function conventionsOf(site: Site, file: string, changelog: MarkdownChangelog): Record<string, string> {
  const style = inferStyle(changelog, site.settings.style);
  const footer = footerOf(changelog, site.project(file));
  const repository = footer.repository();
  const [latest] = changelog.released;
  const names = namesIn(latestReleases(changelog, 20));
  const byUse = [...groupBy(names, (name) => name)]
    .sort((a, b) => b[1].length - a[1].length)
    .map(([name]) => name);
  const scheme = mostCommon(changelog.released.slice(0, 10).map(({ version }) => schemeOf(version ?? '')));
  return {
    file: changelog.source.path,
    releaseHeading: style.releaseHeading,
    unreleasedHeading: style.unreleasedHeading,
    ...(style.releaseHeading.includes('{date}') && { dateFormat: style.dateFormat }),
    versions: style.versioning === 'semver' ? (scheme ?? 'semver') : style.versioning,
    groups: byUse.slice(0, 12).join(', '),
    bullet: style.itemPrefix.trim(),
    reference: style.reference,
    ...(latest && { tagPrefix: readTag(footer.tagOf(latest))[0]?.prefix ?? '' }),
    ...(repository && { forge: repository.forge, repository: repository.url }),
  };
}
