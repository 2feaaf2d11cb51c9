import { plainSpacing } from '../../syntax/markdown/syntax.js';
import { escapeRegExp, fill, templatePattern } from '../../syntax/template.js';
import { formatDate } from '../dates.js';
import type { Release } from '../model.js';
import { numberingSlots } from '../numbering/index.js';
import { VERSION, versionNumbers } from '../versions.js';
import type { Style } from './style.js';

export interface HeadingValues {
  /** For an open release, the version that it is expected to become. */
  version: string;
  date: string;
  name: string;
}

export function renderHeading(
  template: string,
  style: Style,
  { version, date, name }: HeadingValues,
): string {
  const [major = 0, minor = 0] = versionNumbers(version);
  return fill(name ? template : template.replace('{name} ', ''), {
    version,
    name,
    series: `${major}.${minor}.x`,
    date: formatDate(date, style.dateFormat),
    ...Object.fromEntries(numberingSlots().map(([slot, { value }]) => [slot, value(version, date)])),
  });
}

/** Whether a release's heading has a template's shape. A link on the version and `[YANKED]` are always allowed. */
export function fitsHeading(release: Release, template: string): boolean {
  const { source, link, heading, writtenDate } = release;
  let text = source.slice(heading);
  if (link && 'url' in link) {
    text = text.replace(source.slice(link.span), (whole) => whole.slice(0, whole.lastIndexOf('](') + 1));
  }

  const date = writtenDate ? escapeRegExp(plainSpacing(writtenDate.text)) : '(?!)';
  const slots = {
    version: `(?:${VERSION}|\\d+)`,
    series: VERSION,
    name: '[^\\n]{1,80}',
    date,
    ...Object.fromEntries(numberingSlots().map(([slot, { pattern }]) => [slot, pattern])),
  };
  // Brackets come with a link, so whether they are there is for the link rules to say.
  const bare = (shape: string) => shape.replace(/[[\]]/g, '').replace(/ [–-] /g, ' - ');
  const written = bare(plainSpacing(text).replace(/ +\[YANKED\]/i, ''))
    .replace(/ +/g, ' ')
    .replace(/ $/gm, '');
  return new RegExp(`^${templatePattern(bare(template), slots)}$`, 'i').test(written);
}
