import type { Release } from '../model.js';
import { monthly } from './monthly.js';
import type { Numbering } from './numbering.js';
import { semantic } from './semantic.js';
import { weekly } from './weekly.js';

export const NUMBERINGS: Record<Numbering['name'], Numbering> = { semver: semantic, weekly, monthly };

/** The numbering that a release shows, else the declared one. */
export function numberingOf(release: Release | undefined, declared: Numbering['name'] = 'semver'): Numbering {
  const heading = release?.source.slice(release.heading) ?? '';
  return (
    (release && Object.values(NUMBERINGS).find((one) => one.isShownBy(release, heading))) ??
    NUMBERINGS[declared]
  );
}

/** Every numbering's slots, since a config may use any of them in a heading. */
export function numberingSlots(): [string, Numbering['slots'][string]][] {
  return Object.values(NUMBERINGS).flatMap(({ slots }) => Object.entries(slots));
}
