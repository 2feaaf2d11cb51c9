import type { Block } from '../../syntax/markdown/blocks.js';
import { type HeadingFacts, readHeading } from './release-heading.js';

export interface ReleaseStart {
  /** Of the heading, among the file's blocks. */
  index: number;
  level: number;
  facts: HeadingFacts;
}

/** Decides which blocks head a release. `byDate` makes dates count whatever else the file has. */
export function findReleaseStarts(text: string, blocks: Block[], byDate: boolean): ReleaseStart[] {
  const headings: ReleaseStart[] = [];
  blocks.forEach((block, index) => {
    const facts =
      block.type === 'heading' &&
      readHeading(text.slice(block.contentStart, block.contentEnd), block.contentStart);
    if (facts) headings.push({ index, level: block.depth, facts });
  });
  const dates = headings.filter(({ facts }) => facts.reading === 'date');
  const versions = weigh(headings.filter(({ facts }) => facts.reading !== 'date'));
  const numbered = versions.filter(({ facts }) => facts.version !== null);
  const open = versions.filter(({ facts }) => facts.version === null);

  const topDateLevel = dates.reduce((top, { level }) => Math.min(top, level), Infinity);
  const datesLead =
    dates.length > 2 * numbered.length && numbered.every(({ level }) => level >= topDateLevel);
  if (byDate || datesLead) {
    const beside = versions.filter(({ level }) => level <= topDateLevel);
    return inOrder([...beside, ...dates.filter(({ level }) => level === topDateLevel)]);
  }
  if (numbered.length > 0) return versions;
  // Below a real Unreleased heading, only a dated line is clear enough to end it.
  const isSaid = open.some(({ facts }) => facts.reading === 'sure');
  const lines = findReleaseLines(text, blocks).filter(({ facts }) => !isSaid || facts.writtenDate);
  const firstLine = lines[0]?.index ?? Infinity;
  return inOrder([
    ...open.filter(({ facts, index }) => facts.reading === 'sure' || index < firstLine),
    ...lines,
  ]);
}

/** Keeps a doubtful heading only where it stands as the file's releases do. */
function weigh(candidates: ReleaseStart[]): ReleaseStart[] {
  const sure = candidates.filter(({ facts }) => facts.reading === 'sure');
  const sureLevels = new Set(sure.filter(({ facts }) => !facts.unreleased).map(({ level }) => level));
  const saysUnreleased = sure.some(({ facts }) => facts.version === null);
  const fits = ({ level, facts, index }: ReleaseStart, above: ReleaseStart | undefined): boolean => {
    const isBelow = above !== undefined && level > above.level;
    const isOffLevel = sureLevels.size > 0 && !sureLevels.has(level);
    // "### Unreleased features" inside Unreleased is one of its groups.
    if (facts.reading === 'sure') {
      return !(facts.version === null && isBelow && above.facts.unreleased && !sureLevels.has(level));
    }
    if (isBelow || (facts.version === null && saysUnreleased)) return false;
    if (facts.reading === 'first') return !above && !isOffLevel;
    // "# Widget 2.0" above the releases is the file's title.
    return !(index === 0 && level === 1 && isOffLevel);
  };
  const kept: ReleaseStart[] = [];
  for (const candidate of candidates) if (fits(candidate, kept.at(-1))) kept.push(candidate);
  return kept;
}

/** Releases marked by a bold or plain line, for files that give them no headings. */
function findReleaseLines(text: string, blocks: Block[]): ReleaseStart[] {
  const found: ReleaseStart[] = [];
  let enclosing = 0;
  blocks.forEach((block, index) => {
    if (block.type === 'heading' && found.length === 0) enclosing = block.depth;
    if (block.type !== 'paragraph' || block.end - block.start > 100) return;
    const line = text.slice(block.start, block.end);
    const facts =
      line.includes('\n') || /^#|[a-z]\.$/.test(line) ? undefined : readHeading(line, block.start);
    // Half a level down: deeper headings are its groups, and the next one like its own ends it.
    if (facts?.reading === 'sure') found.push({ index, level: enclosing + 0.5, facts });
  });
  return found;
}

function inOrder(starts: ReleaseStart[]): ReleaseStart[] {
  return starts.sort((a, b) => a.index - b.index);
}
