import { once } from '../collections.js';
import { compileGlob } from './picomatch.lazy.js';

/** Tests paths from the root. As in .gitignore, `!pattern` takes back what earlier patterns matched. */
export function globMatcher(patterns: string[]): (path: string) => boolean {
  const tests = patterns.map((pattern) => {
    const negated = pattern.startsWith('!') && !pattern.startsWith('!(');
    const glob = (negated ? pattern.slice(1) : pattern).replace(/^\.?\//, '').replace(/\/$/, '/**') || '**';
    // Compiling a glob is slow, and needless for a path that lacks its literal parts.
    const literals = /[{[(|\\"!]/.test(glob) ? [] : `/${glob}`.split(/(?:\/\*\*)+|[*?]/);
    return { negated, literals, compiled: once(() => compileGlob(glob)) };
  });
  return (path) => {
    const whole = `/${path}`;
    let isMatched = false;
    for (const { negated, literals, compiled } of tests) {
      if (negated === isMatched && literals.every((part) => whole.includes(part)) && compiled()(path)) {
        isMatched = !negated;
      }
    }
    return isMatched;
  };
}
