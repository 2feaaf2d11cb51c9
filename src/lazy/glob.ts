import picomatch from 'picomatch/posix.js';

/** Tests `/`-separated paths. As in .gitignore, `!pattern` takes back what earlier patterns matched. */
export function globMatcher(patterns: string[]): (path: string) => boolean {
  const tests = patterns.map((pattern) => {
    const negated = pattern.startsWith('!') && !pattern.startsWith('!(');
    const glob = (negated ? pattern.slice(1) : pattern).replace(/^\.?\//, '').replace(/\/$/, '/**');
    return { negated, matches: picomatch(glob || '**', { dot: true, flags: 's' }) };
  });
  return (path) => tests.findLast(({ matches }) => matches(path))?.negated === false;
}
