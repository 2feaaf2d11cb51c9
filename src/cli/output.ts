import { writeSync } from 'node:fs';
import packageJson from '../../package.json' with { type: 'json' };
import type { CheckResult } from '../commands/check.js';
import type { GateResult } from '../commands/gate.js';
import type { WriteResult } from '../commands/writing.js';
import { ChangelogLintError, codeOf, messageOf } from '../errors.js';
import { formatGithub } from '../report/github.js';
import { toCodeQuality } from '../report/gitlab.js';
import { formatJson } from '../report/json.js';
import { toSarif } from '../report/sarif.js';
import { formatChanges, formatMessages, formatText } from '../report/text.js';
import { inert, printable } from '../text/printable.js';

export const { version } = packageJson;

export interface OutputOptions {
  format: string;
  verbose?: boolean;
  dryRun?: boolean;
}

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

export function print(text: string): void {
  write(1, text);
}

export function printError(text: string): void {
  write(2, text);
}

/** Text that holds users' words. */
export function safe(text: string): string {
  return inert(printable(text));
}

function usesColor(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  // Despite its type, `isTTY` is undefined off a terminal, which picocolors takes as leave to guess.
  const isTerminal = (process.stdout.isTTY as boolean | undefined) ?? false;
  return FORCE_COLOR ? !/^(?:0|false)$/.test(FORCE_COLOR) : TERM !== 'dumb' && isTerminal;
}

export function printCheck(result: CheckResult | GateResult, { format, verbose }: OutputOptions): void {
  const { messages } = result;
  const formats: Record<string, () => string> = {
    text: () => formatText(result, { color: usesColor(), verbose }),
    json: () => formatJson(result),
    github: () => formatGithub(messages) + formatText(result, { color: false, summaryOnly: true }),
    sarif: () => formatJson(toSarif(messages, version)),
    gitlab: () => formatJson(toCodeQuality(messages)),
  };
  print(formats[format]?.() ?? '');
  process.exitCode = result.ok ? 0 : 1;
}

export function printWrite(result: WriteResult, { format, dryRun }: OutputOptions): void {
  if (format === 'json') return print(formatJson(result));
  const summary = safe(
    dryRun ? `Dry run, so nothing was written. Without it:\n${result.summary}` : result.summary,
  );
  const messages = formatMessages(result.messages, { color: usesColor() });
  const mend = messages.length > 0 ? ['Lint has this to say of the result:', ...messages] : [];
  print(
    inert(
      `${[dryRun ? formatChanges(result.changes) : '', summary, ...mend].filter(Boolean).join('\n\n')}\n`,
    ),
  );
}
