import type { Rule } from '../src/lint/rule.js';
import breakingChange from './breaking-change.js';
import commitPrefix from './commit-prefix.js';
import emptyGroup from './empty-group.js';
import entryCount from './entry-count.js';
import entryCredit from './entry-credit.js';
import entryLength from './entry-length.js';
import entryMood from './entry-mood.js';
import entryPosition from './entry-position.js';
import entryPrefix from './entry-prefix.js';
import entryPunctuation from './entry-punctuation.js';
import entryReference from './entry-reference.js';
import groupOrder from './group-order.js';
import headingFormat from './heading-format.js';
import highlights from './highlights.js';
import lastUpdated from './last-updated.js';
import linkOrder from './link-order.js';
import linkTag from './link-tag.js';
import noJargon from './no-jargon.js';
import noUnreleased from './no-unreleased.js';
import packageVersion from './package-version.js';
import releaseSummary from './release-summary.js';
import title from './title.js';
import undocumentedPr from './undocumented-pr.js';
import undocumentedTag from './undocumented-tag.js';
import ungroupedEntry from './ungrouped-entry.js';
import unreleasedRequired from './unreleased-required.js';
import versionBump from './version-bump.js';
import versionFormat from './version-format.js';

/** Those that only a preset or a config turns on. */
export function optionalRules(): Rule[] {
  return [
    breakingChange,
    commitPrefix,
    emptyGroup,
    entryCount,
    entryCredit,
    entryLength,
    entryMood,
    entryPosition,
    entryPrefix,
    entryPunctuation,
    entryReference,
    groupOrder,
    headingFormat,
    highlights,
    lastUpdated,
    linkOrder,
    linkTag,
    noJargon,
    noUnreleased,
    packageVersion,
    releaseSummary,
    title,
    undocumentedPr,
    undocumentedTag,
    ungroupedEntry,
    unreleasedRequired,
    versionBump,
    versionFormat,
  ];
}
