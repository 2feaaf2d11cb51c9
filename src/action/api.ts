import type { IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as wait } from 'node:timers/promises';
import { HttpClient } from '@actions/http-client';
import { isRecord } from '../collections.js';
import { messageOf } from '../errors.js';
import { readData } from '../syntax/data.js';
import type { PullRequestData } from './event.js';

const TIMEOUT_MS = 10_000;
const PAUSES_MS = [500, 1500, 4000];
const LONGEST_PAUSE_MS = 60_000;

export interface ApiFailure {
  /** What went wrong, and how to mend it. */
  cause: string;
  /** Whether another try could go better, unlike a refusal. */
  isPassing: boolean;
  retryAfterMs?: number | undefined;
  /** The workflow may not read pull requests, so no run of it ever will. */
  lacksPermission?: boolean;
}

/** The pull request as it is now, or why it could not be had. A re-run's payload still has the old labels. */
export async function fetchPullRequest(url: string, token: string): Promise<PullRequestData | ApiFailure> {
  // The toolkit's client honours HTTPS_PROXY and NO_PROXY. Its own retries know neither 429 nor Retry-After.
  const client = new HttpClient('changelog-lint', [], { socketTimeout: TIMEOUT_MS });
  try {
    for (let tries = 0; ; tries++) {
      const answer = await ask(client, url, token);
      if (!('cause' in answer) || !answer.isPassing || tries === PAUSES_MS.length) return answer;
      const pause = answer.retryAfterMs ?? PAUSES_MS[tries] ?? 0;
      if (pause >= LONGEST_PAUSE_MS) return answer;
      await wait(pause);
    }
  } finally {
    client.dispose();
  }
}

async function ask(client: HttpClient, url: string, token: string): Promise<PullRequestData | ApiFailure> {
  try {
    const { message } = await client.get(url, {
      accept: 'application/vnd.github+json',
      authorization: `Bearer ${token}`,
    });
    // Unlike the client's own reader, this one fails if the connection drops halfway.
    const body = await text(message);
    if (message.statusCode !== 200) return failureOf(message, body);
    const data = readData('.json', body);
    const isWhole = isRecord(data) && typeof data.title === 'string' && Array.isArray(data.labels);
    return isWhole
      ? (data as unknown as PullRequestData)
      : { cause: 'the answer is no pull request. Check GITHUB_API_URL and any proxy', isPassing: true };
  } catch (error) {
    return { cause: `the connection failed: ${messageOf(error).replaceAll(token, '***')}`, isPassing: true };
  }
}

/** GitHub asks for this wait after a secondary rate limit that names no time. */
const SECONDARY_PAUSE_MS = 60_000;

function failureOf({ statusCode: status = 0, headers }: IncomingMessage, body: string): ApiFailure {
  const after = headers['retry-after'];
  const isUsedUp = headers['x-ratelimit-remaining'] === '0';
  const isSecondary = /secondary rate limit|abuse detection/i.test(body);
  const until =
    after === undefined
      ? isUsedUp
        ? Number(headers['x-ratelimit-reset']) * 1000
        : NaN
      : /^\d+$/.test(after)
        ? Date.now() + Number(after) * 1000
        : Date.parse(after);
  const retryAfterMs = Number.isNaN(until)
    ? isSecondary
      ? SECONDARY_PAUSE_MS
      : undefined
    : Math.max(0, until - Date.now());
  if (
    status === 429 ||
    (status === 403 && (after !== undefined || isUsedUp || isSecondary || /rate limit/i.test(body)))
  ) {
    return { cause: `HTTP ${status}, as the API's rate limit is used up`, isPassing: true, retryAfterMs };
  }
  if (status >= 500 || status === 408) {
    return { cause: `HTTP ${status}, as the API is having trouble`, isPassing: true, retryAfterMs };
  }
  const lacksPermission = status === 403 || status === 404;
  const remedy = lacksPermission
    ? 'Give the job the permission `pull-requests: read`'
    : status === 401
      ? 'The token is not valid'
      : 'Check GITHUB_API_URL and any proxy';
  return { cause: `HTTP ${status}. ${remedy}`, isPassing: false, lacksPermission };
}
