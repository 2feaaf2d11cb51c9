import * as core from '@actions/core';
import { type CheckResult, isOk } from '../commands/check.js';
import { gate, type GateResult } from '../commands/gate.js';
import { links, lint } from '../commands/lint.js';
import { isError, type Message } from '../engine/message.js';
import { ChangelogLintError, describeFailure } from '../errors.js';
import type { PullRequest } from '../gate/policy.js';
import { Workspace } from '../project/workspace.js';
import { annotationOf } from '../report/github.js';
import { formatFailure, formatSummary } from '../report/summary.js';
import { formatText } from '../report/text.js';
import { printable, printableLine } from '../text/printable.js';
import { fetchPullRequest } from './api.js';
import { commitsOf, factsOf, GATED_EVENTS, numberOf, type Payload, readPayload } from './event.js';

const input = (name: string) => core.getInput(name) || undefined;

export async function run(): Promise<void> {
  try {
    await publish(await check());
  } catch (error) {
    const message = printable(describeFailure(error));
    core.error(message, { title: 'changelog-lint could not judge' });
    core.setOutput('errorMessage', message);
    await summarize(formatFailure(message));
    process.exitCode = 2;
  }
}

async function check(): Promise<CheckResult | GateResult> {
  const command = input('command') ?? 'gate';
  if (!['gate', 'lint', 'links'].includes(command)) {
    throw new ChangelogLintError(`The input "command" is "${command}". Use gate, lint or links.`);
  }
  const cwd = process.env.GITHUB_WORKSPACE;
  const { git } = new Workspace(cwd);
  if (!git) {
    throw new ChangelogLintError(
      'The workspace holds no repository. Add `- uses: actions/checkout` above this step.',
    );
  }
  const file = input('changeLogPath');
  const options = {
    cwd,
    files: file ? [file] : undefined,
    config: input('config'),
    preset: input('preset'),
    strict: input('strict') === 'true',
  };
  if (command === 'links') return links({ ...options, tags: input('tags') === 'true' });
  if (command === 'lint' || !GATED_EVENTS.includes(process.env.GITHUB_EVENT_NAME ?? '')) return lint(options);

  const payload = readPayload();
  const facts = await currentFacts(payload);
  const result = gate({
    ...options,
    ...commitsOf(git, payload),
    ...(facts ?? { pr: numberOf(payload) }),
    skipLabels: input('skipLabels')
      ?.split(/[,\n]/)
      .map((label) => label.trim())
      .filter(Boolean),
    expectedLatestVersion: input('expectedLatestVersion'),
    versionPattern: input('versionPattern'),
  });
  return facts ? withOwnMessage(result) : withoutBlockingOnMissing(result, options.strict);
}

/** Undefined in the merge queue when the API does not answer, as its payload has no labels, title or author. */
async function currentFacts(payload: Payload): Promise<PullRequest | undefined> {
  const [token, apiUrl, number] = [input('token'), process.env.GITHUB_API_URL, numberOf(payload)];
  const answer = token && apiUrl && number ? await fetchPullRequest(apiUrl, number, token) : undefined;
  if (typeof answer === 'object') return factsOf(answer);
  if (answer !== undefined) {
    const instead = payload.pull_request
      ? "Using the event's labels and title, which a re-run does not refresh."
      : 'Its exemptions are unknown.';
    core.warning(
      printableLine(
        `Could not read pull request #${number ?? ''} (${answer}). Give the job the permission \`pull-requests: read\`. ${instead}`,
      ),
    );
  }
  return payload.pull_request && factsOf(payload.pull_request);
}

function mapRequired(result: GateResult, change: (message: Message) => Partial<Message>): GateResult {
  return {
    ...result,
    messages: result.messages.map((message) =>
      message.ruleId === 'entry-required' ? { ...message, ...change(message) } : message,
    ),
  };
}

function withOwnMessage(result: GateResult): GateResult {
  return mapRequired(result, ({ message }) => ({ message: input('missingUpdateErrorMessage') ?? message }));
}

/** The pull request may have been exempt, and it passed this check before it was queued. */
function withoutBlockingOnMissing(result: GateResult, strict: boolean): GateResult {
  const help =
    'This only warns: the queue does not say whether the pull request is exempt. With `pull-requests: read` it can be looked up.';
  const softened = mapRequired(result, () => ({ severity: 'warning', help }));
  return {
    ...softened,
    ok: isOk(
      softened.messages.filter(({ ruleId }) => ruleId !== 'entry-required'),
      strict,
    ),
  };
}

async function publish(result: CheckResult | GateResult): Promise<void> {
  const { messages, ok } = result;
  const isVerdict = ({ ruleId }: Message) => /^entry-(?:required|misplaced)$/.test(ruleId);
  // GitHub shows only the first ten of each severity, so the verdict goes first.
  const ranked = messages.toSorted((a, b) => Number(isVerdict(b)) - Number(isVerdict(a)));
  for (const { level, text, properties } of ranked.slice(0, 200).map(annotationOf)) {
    core[level](text, properties);
  }
  core.info(formatText(result, { color: false, summaryOnly: true }));

  const verdict = 'gate' in result ? result.gate : undefined;
  const failure = ok ? undefined : (ranked.find(isError) ?? ranked[0]);
  const ownMessage =
    failure?.ruleId === 'entry-required'
      ? (input('missingUpdateErrorMessage') ?? verdict?.reason)
      : undefined;
  const entries =
    verdict?.changelogs.flatMap(({ file, entries: own }) => own.map((entry) => ({ file, ...entry }))) ?? [];
  core.setOutput('verdict', verdict?.verdict ?? '');
  core.setOutput('reason', printableLine(verdict?.reason ?? ''));
  core.setOutput('entries', printable(JSON.stringify(entries)));
  core.setOutput('errorMessage', printable(ownMessage ?? failure?.message ?? ''));
  await summarize(formatSummary(result));
  process.exitCode = ok ? 0 : 1;
}

/** Some runners have no job summary, and it is no reason to fail. */
async function summarize(markdown: string): Promise<void> {
  if (process.env.GITHUB_STEP_SUMMARY) {
    await core.summary
      .addRaw(markdown)
      .write()
      .catch(() => core.info('The job summary could not be written.'));
  }
}
