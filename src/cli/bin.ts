import { writeSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { ChangelogLintError, codeOf, messageOf } from '../errors.js';
import { main } from './main.js';

/** Writes straight to the descriptor: streams take longer to load than most runs take to print. */
function write(descriptor: 1 | 2, text: string): void {
  // Only the stream speaks UTF-16 to a Windows console.
  if (process.platform === 'win32') {
    return void (descriptor === 1 ? process.stdout : process.stderr).write(text);
  }
  const bytes = Buffer.from(text);
  for (let offset = 0; offset < bytes.length;) {
    try {
      offset += writeSync(descriptor, bytes, offset);
    } catch (error) {
      if (codeOf(error) === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      else if (descriptor === 2) return;
      else {
        throw new ChangelogLintError(
          `Cannot write the output: ${codeOf(error) === 'EPIPE' ? 'the pipe was closed' : messageOf(error)}.`,
        );
      }
    }
  }
}

// A run ends before Node 20's optimizing compiler repays its work: see docs/measurements.md. V8's flags change between
// versions, so they are set only on the one they were measured on.
if (process.versions.v8.startsWith('11.')) {
  setFlagsFromString('--interrupt-budget=5000000 --semi-space-growth-factor=1');
}

process.exitCode = main(process.argv.slice(2), {
  cwd: process.cwd(),
  env: process.env,
  stdout: (text) => write(1, text),
  stderr: (text) => write(2, text),
  isTerminal: (stream) => process[stream].isTTY,
});
