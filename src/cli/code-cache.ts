import fs from 'node:fs';
import path from 'node:path';

// V8's compiled form of the command, kept between runs. It only saves time, so every failure here is ignored.

const STALE_AFTER_MS = 30 * 24 * 3600 * 1000;

/** Undefined in CI, where there is no next run and the cache folder may be part of the checkout. */
export function cacheFile(hash: string): string | undefined {
  const { CI, NODE_DISABLE_COMPILE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const home = [XDG_CACHE_HOME, LOCALAPPDATA, HOME && path.join(HOME, '.cache')].find(
    (folder) => folder && path.isAbsolute(folder),
  );
  if (CI || NODE_DISABLE_COMPILE_CACHE || !home || (home + path.sep).startsWith(process.cwd() + path.sep)) {
    return undefined;
  }
  const command =
    /^(?:gate|links|show|rules|init|add|release|draft|sync)$/.exec(process.argv[2] ?? '')?.[0] ?? 'lint';
  return path.join(home, 'changelog-lint', `${hash}-${process.version}-${process.arch}-${command}`);
}

/** The cache is code, so it is used only if nobody else could have written it. */
export function readCache(file: string): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, 'r');
    const { uid, mode } = fs.fstatSync(descriptor);
    const isPrivate = !process.getuid || (uid === process.getuid() && (mode & 0o077) === 0);
    return isPrivate ? fs.readFileSync(descriptor) : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

export function writeCache(file: string, data: Buffer): void {
  const folder = path.dirname(file);
  const spare = `${file}.${process.pid}`;
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.writeFileSync(spare, data, { mode: 0o600, flag: 'wx', flush: true });
    fs.renameSync(spare, file);
    for (const name of fs.readdirSync(folder).filter((other) => /^[\da-f]{16}-v\d/.test(other))) {
      if (fs.statSync(path.join(folder, name)).mtimeMs < Date.now() - STALE_AFTER_MS) {
        fs.rmSync(path.join(folder, name));
      }
    }
  } catch {
    // A read-only or full disk: the next run compiles again.
  }
}
