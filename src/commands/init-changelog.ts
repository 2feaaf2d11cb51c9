import { EMPTY_JSON } from '../author/json-log.js';
import { withOpenRelease } from '../author/open-release.js';
import { type Page, revise } from '../author/page.js';
import { today } from '../changelog/dates.js';
import type { Config } from '../config/config.js';
import { writeUrl } from '../forge/urls.js';
import { footerOf } from '../links/footer.js';
import { releaseTags } from '../links/release-tags.js';
import { startFooter } from '../links/write.js';
import { releaseFileName } from '../project/discover.js';
import { folderOf, joinPath } from '../project/paths.js';
import { Site } from '../project/site.js';
import { openPage } from './writing.js';

export function startChangelog(
  site: Site,
  config: Config,
  create: (file: string, text: string) => void,
  notes: string[],
): void {
  const { style, changelogs } = site.settings;
  const target = changelogs ? site.targets()[0] : undefined;
  const file =
    target?.file ?? joinPath(site.workspace.here, style.releaseFile ? releaseFileName(style) : style.file);
  if (file.endsWith('.json')) return create(file, EMPTY_JSON);
  const blank = openPage(site, file, true);
  const latest = releaseTags(footerOf(blank.changelog, blank.project), blank.project).at(-1);
  const page = style.keepUnreleased ? withOpenRelease(blank, today()) : blank;
  create(file, (latest ? linkUnreleased(page, latest.tag) : page).changelog.source.text);
  const json = target?.json[0] ?? (style.json && joinPath(folderOf(file), style.json));
  if (json) create(json, EMPTY_JSON);
  if (!latest) return;
  if (latest.prefix !== 'v') config.links = { tagPrefix: latest.prefix };
  notes.push(
    `Git has tags up to ${latest.tag}. \`changelog-lint draft --backfill\` writes a release for each.`,
  );
}

function linkUnreleased(page: Page, from: string): Page {
  const { changelog, project, style } = page;
  const { unreleased } = changelog;
  const footer = footerOf(changelog, project);
  const shape = unreleased && style.links !== 'none' ? footer.shapeFor(unreleased, 'compare') : undefined;
  if (!shape || !unreleased?.link || !('label' in unreleased.link)) return page;
  return revise(
    page,
    startFooter(
      changelog,
      `[${unreleased.link.label}]: ${writeUrl(shape, { from, to: footer.branch(shape) }, true)}`,
    ),
  );
}
