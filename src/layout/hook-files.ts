import { escapeRegExp } from '../syntax/template.js';

// The files that pre-commit hands to the hook, as patterns that Python reads too. A test holds .pre-commit-hooks.yaml to them.

const USUAL = String.raw`(changelog|changes|history|news)(\.md)?|changelog\.json|release-notes-(v?\d.*|unreleased)\.md`;

/** Other markups, and what may be fragments. The hook passes over those that the layout does not have. */
export const WIDER_HOOK_FILES = String.raw`(^|/)((changelog|changes|history|news)\.(rst|adoc|rdoc|txt)|[^/]*(change|news|unreleased|releasenotes|chloggen)[^/]*/.+)$`;

/** `others` are the changelogs that their names do not give away. */
export function hookFiles(others: string[] = []): string {
  return `(?i)(^|/)(${[USUAL, ...others.map(escapeRegExp)].join('|')})$|${WIDER_HOOK_FILES}`;
}
