import { runInNewContext } from 'node:vm';
import { codeOf } from './errors.js';
import { limitError, LIMITS } from './limits.js';

/** Runs work that involves someone else's regular expressions, which could otherwise run for ever. */
export function withinTimeLimit<T>(what: string, work: () => T): T {
  try {
    return runInNewContext('work()', { work }, { timeout: LIMITS.userPatternSeconds * 1000 }) as T;
  } catch (error) {
    if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw limitError(what, `${LIMITS.userPatternSeconds} seconds`, 'Simplify its regular expressions.');
  }
}
