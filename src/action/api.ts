import { isRecord } from '../collections.js';
import { messageOf } from '../errors.js';
import type { PullRequestData } from './event.js';

const TIMEOUT_MS = 10_000;

/** The pull request as it is now, or why it could not be had. A re-run's payload still has the old labels. */
export async function fetchPullRequest(
  repositoryUrl: string,
  number: number,
  token: string,
): Promise<PullRequestData | string> {
  try {
    const response = await fetch(`${repositoryUrl}/pulls/${number}`, {
      headers: {
        accept: 'application/vnd.github+json',
        authorization: `Bearer ${token}`,
        'user-agent': 'changelog-lint',
      },
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const text = await response.text();
    if (!response.ok) return `HTTP ${response.status}`;
    const data: unknown = JSON.parse(text);
    const isWhole = isRecord(data) && typeof data.title === 'string' && Array.isArray(data.labels);
    return isWhole ? { ...(data as unknown as PullRequestData), number } : 'the answer is no pull request';
  } catch (error) {
    return messageOf(error).replaceAll(token, '***');
  }
}
