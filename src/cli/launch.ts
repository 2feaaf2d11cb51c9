// The installed command. It starts command.cjs, the bundle of main.ts, as quickly as Node can.
import 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { cacheFile, readCache, writeCache } from './code-cache.js';

/** A hash of command.cjs, filled in by scripts/bundle.js. */
declare const COMMAND_HASH: string;

// A run ends before optimized code or a larger young generation repays what it costs to set up. V8's flags change
// between versions, so they are set only on the one they were measured on, and after Node's own modules have loaded.
if (process.versions.v8.startsWith('11.')) {
  setFlagsFromString('--interrupt-budget=2000000 --semi-space-growth-factor=1');
}

const filename = path.join(__dirname, 'command.cjs');
const cache = cacheFile(COMMAND_HASH);
const cachedData = cache === undefined ? undefined : readCache(cache);
const script = new Script(`(function (require) {${readFileSync(filename, 'latin1')}\n})`, {
  filename,
  cachedData,
});
(script.runInThisContext() as (load: NodeJS.Require) => void)(require);
// Saved after the run, so that it holds the functions that this command compiled on the way.
if (cache && (!cachedData || script.cachedDataRejected) && process.exitCode !== 2) {
  writeCache(cache, script.createCachedData());
}
