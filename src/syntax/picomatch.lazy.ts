import picomatch from 'picomatch/posix.js';

export function compileGlob(glob: string): (path: string) => boolean {
  return picomatch(glob, { dot: true, flags: 's' });
}
