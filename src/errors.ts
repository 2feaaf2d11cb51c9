/** A failure that the user can mend. Its message names the cause and the remedy; commands exit with 2. */
export class ChangelogLintError extends Error {
  override name = 'ChangelogLintError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}
