/** A failure that the user can mend. Its message names the cause and the remedy; commands exit with 2. */
export class ChangelogLintError extends Error {
  override name = 'ChangelogLintError';

  /** Lets the library's users test with `instanceof`, whichever chunk threw. A subclass keeps the usual test. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === ChangelogLintError ? isExpected(value) : super[Symbol.hasInstance](value);
  }
}

/** Goes by the name, since a chunk that is loaded on demand has its own copy of the class. */
export function isExpected(error: unknown): error is ChangelogLintError {
  return error instanceof Error && error.name === 'ChangelogLintError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** What to tell the user of anything that stopped a run. */
export function describeFailure(error: unknown, debug: boolean): string {
  if (isExpected(error) || codeOf(error)?.startsWith('E')) return messageOf(error);
  const trace =
    debug && error instanceof Error ? `\n${error.stack ?? ''}` : ' CHANGELOG_LINT_DEBUG=1 shows where.';
  return `Unexpected failure: ${messageOf(error)}. That is a bug in changelog-lint; please report it.${trace}`;
}

/** The result, or the expected error that stood in its way. A bug is still thrown. */
export function resultOrError<T>(run: () => T): T | ChangelogLintError {
  try {
    return run();
  } catch (error) {
    if (isExpected(error)) return error;
    throw error;
  }
}
