import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ChangelogLintError } from '../../errors.js';
import { explainFailure, type Git } from './git.js';

/** Merges three texts of one file as git would, away from the working tree. Undefined on a conflict. */
export function mergeTexts(
  git: Git,
  file: string,
  sides: { ours: string; base: string; theirs: string },
): string | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'changelog-lint-'));
  try {
    const files = (['ours', 'base', 'theirs'] as const).map((side) => {
      writeFileSync(join(folder, side), sides[side]);
      return join(folder, side);
    });
    // The status is the number of conflicts, up to 127.
    const { status, stdout, stderr } = git.attempt(['merge-file', '--stdout', ...files]);
    if (status > 127) {
      throw new ChangelogLintError(`git could not merge ${file} with the base: ${explainFailure(stderr)}`);
    }
    if (status === 0) return stdout.toString();
    const isUnion = git.records(['check-attr', '-z', 'merge', '--', file])[2] === 'union';
    return isUnion ? git.run(['merge-file', '--stdout', '--union', ...files]).toString() : undefined;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
