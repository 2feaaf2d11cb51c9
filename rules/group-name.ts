import { groupKey, kindOf } from '../src/changelog/group-kinds.js';
import type { Group } from '../src/changelog/model.js';
import { groupIndex, opensSection, sectionOf } from '../src/changelog/style/style.js';
import { groupBy, unique } from '../src/collections.js';
import { defineRule, type RuleContext } from '../src/lint/rule.js';
import { replace } from '../src/syntax/edits.js';
import { nearMiss } from '../src/syntax/near-miss.js';
import { quote } from '../src/syntax/words.js';

/** Names drift over the years, so near misses are sought only among this many releases, unless `--all`. */
const LATEST = 30;

export default defineRule({
  id: 'group-name',
  meta: {
    description: "A group's name is a near miss of one in use, or is not one of the preset's.",
    help: 'Use the expected name.',
    onFragments: 'own',
    fixable: true,
    options: {
      listed: { type: 'boolean', default: false, description: "Only the style's groups are allowed." },
    },
  },
  check(context) {
    const {
      changelog: { releases, oldestFirst },
      options,
      all,
    } = context;
    const latest = oldestFirst ? releases.slice(-LATEST) : releases.slice(0, LATEST);
    const groups = (all || options.listed ? releases : latest)
      .flatMap((release) => release.groups)
      .filter((group) => group.name);
    if (options.listed) checkListed(groups, context);
    else checkNearMisses(groups, context);
  },
});

function checkNearMisses(groups: Group[], { changelog, recent, style, report }: RuleContext<unknown>): void {
  const recentGroups = new Set(recent.flatMap((release) => release.groups));
  const uses = groupBy(groups, (group) => group.name ?? '');
  const standard = style.groups.map(({ name }) => (changelog.format === 'json' ? name.toLowerCase() : name));
  const weight = (name: string) => (uses.get(name)?.length ?? 0) + (standard.includes(name) ? 0.5 : 0);
  // Only names with a known meaning are targets: "Router" and "Routes" may well be two modules.
  const targets = unique([...uses.keys(), ...standard])
    .filter(kindOf)
    .sort((a, b) => weight(b) - weight(a))
    .slice(0, 50);
  for (const [name, named] of uses) {
    if (named.length > 2) continue;
    const kind = kindOf(name);
    const candidates = targets.filter((other) =>
      kind
        ? kindOf(other) === kind && weight(other) > weight(name)
        : groupKey(other)[0] === groupKey(name)[0],
    );
    const meant = nearMiss(
      name,
      name.length > 4 ? candidates : candidates.filter((other) => standard.includes(other)),
    );
    if (
      !meant ||
      (!kind && /[eo]rs?$/i.test(name)) ||
      (groupKey(meant) === groupKey(name) && meant.toLowerCase() !== name.toLowerCase())
    ) {
      continue;
    }
    // A typo is always one. Another real name for the same thing is not worth a look in old releases.
    for (const group of named.filter((one) => !kind || recentGroups.has(one))) {
      report(renaming(group, meant, changelog.format !== 'json'));
    }
  }
}

function checkListed(groups: Group[], { changelog, style, report }: RuleContext<unknown>): void {
  const names = style.groups.map(({ name }) => name);
  const isMarkdown = changelog.format !== 'json';
  const isSection = (name: string) => opensSection(style, name);
  let inSection = false;
  for (const group of groups) {
    const name = group.name ?? '';
    const at = group.nameSpan ?? group;
    inSection = isSection(name) || (inSection && sectionOf(style, name) !== undefined);
    // Headings below a listed group divide it as the project likes.
    if (isSection(name) || (group.parent && !isSection(group.parent.name ?? ''))) continue;
    if (groupIndex(style, name) === -1) {
      const meant =
        nearMiss(name, names) ?? names.find((other) => group.kind && kindOf(other) === group.kind);
      if (meant) report(renaming(group, meant, isMarkdown));
      else report({ at, message: `Unexpected group ${quote(name)}, expected one of: ${names.join(', ')}` });
    } else if (isMarkdown && style.sections.length > 0) {
      const opening = sectionOf(style, name)?.open.split('\n')[0];
      const isFolded = opening?.startsWith('<details') ?? false;
      if (group.folded === isFolded && (isFolded || !opening || inSection)) continue;
      const message = `Unexpected place for ${quote(name)}, expected it ${opening ? `under \`${opening}\`` : 'outside `<details>`'}`;
      report({ at, message, help: 'Move the group.' });
    }
  }
}

/** Another real name for the same thing, or letters dropped, doubled or swapped. One wrong letter often makes a word. */
function isPlainlyMeant(name: string, meant: string): boolean {
  if (kindOf(name)) return kindOf(name) === kindOf(meant) && !/[&/,]| and /.test(name);
  const letters = (word: string) => Array.from(word.toLowerCase()).sort().join('');
  return name.length !== meant.length || letters(name) === letters(meant);
}

/** In JSON a renamed key could collide with another, and lose its entries. */
function renaming(group: Group, meant: string, canFix: boolean) {
  const at = group.nameSpan ?? group;
  return {
    at,
    message: `Unexpected group ${quote(group.name ?? '')}, expected "${meant}"`,
    fix: canFix && isPlainlyMeant(group.name ?? '', meant) ? replace(at, meant) : undefined,
  };
}
