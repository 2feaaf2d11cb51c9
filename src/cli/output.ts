import packageJson from '../../package.json' with { type: 'json' };
import type { GateResult } from '../commands/gate.js';
import type { CheckResult } from '../commands/shared/check.js';
import type { WriteResult } from '../commands/shared/writing.js';
import { formatGithub } from '../report/github.js';
import { toCodeQuality } from '../report/gitlab.js';
import type { Io } from '../report/io.js';
import { formatJson } from '../report/json.js';
import { toSarif } from '../report/sarif.js';
import { formatChanges, formatMessages, formatText } from '../report/text.js';
import type { CommonOptions } from '../repository/options.js';
import { Repository } from '../repository/repository.js';
import { inert, printable, printableLine } from '../syntax/printable.js';

export const { version } = packageJson;

export interface OutputOptions {
  format: string;
  verbose?: boolean;
  dryRun?: boolean;
}

/** Text that holds users' words. */
export function safe(text: string): string {
  return inert(printable(text));
}

function usesColor({ env: { NO_COLOR, FORCE_COLOR, TERM }, isTerminal }: Io): boolean {
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return !/^(?:0|false)$/.test(FORCE_COLOR);
  return isTerminal('stdout') && TERM !== 'dumb';
}

/** Returns the exit status. */
export function printCheck(
  io: Io,
  result: CheckResult | GateResult,
  { format, verbose }: OutputOptions,
): number {
  const fromRoot = () => {
    const repository = new Repository(io);
    return result.messages.map((message) => ({ ...message, file: repository.fromArgument(message.file) }));
  };
  const formats: Record<string, () => string> = {
    text: () => formatText(result, { color: usesColor(io), verbose }),
    json: () => formatJson(result),
    github: () => formatGithub(fromRoot()) + formatText(result, { color: false, summaryOnly: true }),
    sarif: () => formatJson(toSarif(fromRoot(), version)),
    gitlab: () => formatJson(toCodeQuality(fromRoot())),
  };
  io.stdout(formats[format]?.() ?? '');
  return result.ok ? 0 : 1;
}

export function printWrite(io: Io, result: Omit<WriteResult, 'ok'>, { format, dryRun }: OutputOptions): void {
  if (format === 'json') return io.stdout(formatJson(result));
  const summary = safe(
    dryRun ? `Dry run, so nothing was written. Without it:\n${result.summary}` : result.summary,
  );
  const messages = formatMessages(result.messages, { color: usesColor(io) });
  const mend = messages.length > 0 ? ['Lint has this to say of the result:', ...messages] : [];
  io.stdout(
    inert(
      `${[dryRun ? formatChanges(result.changes) : '', summary, ...mend].filter(Boolean).join('\n\n')}\n`,
    ),
  );
}

const CLEAR_LINE = '\r\x1b[K';

/** Runs long work with a line of progress, if stderr is a terminal. */
export function withProgress<T>(
  io: Io,
  work: (onProgress?: (done: number, total: number, name: string) => void) => T,
): T {
  if (!io.isTerminal('stderr')) return work();
  try {
    // A line that wraps cannot be cleared, and some characters take two columns.
    const width = Math.min(70, Math.max(10, io.columns?.() ?? 80) - 1);
    return work((done, total, name) =>
      io.stderr(
        CLEAR_LINE +
          `${done + 1}/${total} ${printableLine(name).replace(/[^ -\u024f]/gu, '?')}`.slice(0, width),
      ),
    );
  } finally {
    io.stderr(CLEAR_LINE);
  }
}

/** The options that every command takes from the process. A file is read at several points, and warned of once. */
export function surroundingsOf({ cwd, env, stderr }: Io): Pick<CommonOptions, 'cwd' | 'env' | 'onWarning'> {
  const said = new Set<string>();
  const onWarning = (warning: string) => {
    const key = warning.replace(/:\d+: /, '');
    if (!said.has(key)) stderr(safe(`changelog-lint: warning: ${warning}\n`));
    said.add(key);
  };
  return { cwd, env, onWarning };
}
