import { gate, type GateResult } from '../commands/gate.js';
import { links, lint } from '../commands/lint.js';
import { type CheckResult, isOk } from '../commands/shared/check.js';
import { ChangelogLintError, describeFailure } from '../errors.js';
import type { PullRequest } from '../gate/policy.js';
import { isError, type Message } from '../lint/message.js';
import { formatGithub, workflowCommand } from '../report/github.js';
import { formatFailure, formatSummary } from '../report/summary.js';
import { formatText } from '../report/text.js';
import { Repository } from '../repository/repository.js';
import { printable, printableLine } from '../syntax/printable.js';
import { fetchPullRequest } from './api.js';
import { commitsOf, factsOf, GATED_EVENTS, numberOf, type Payload, readPayload } from './event.js';
import type { Runner } from './runner.js';

/** Runs the action, and returns the exit status. */
export async function main(runner: Runner): Promise<number> {
  try {
    const result = await check(runner);
    await publish(runner, result);
    return result.ok ? 0 : 1;
  } catch (error) {
    const message = printable(describeFailure(error, Boolean(runner.env.CHANGELOG_LINT_DEBUG)));
    runner.log(workflowCommand('error', message, { title: 'changelog-lint could not judge' }));
    runner.setOutput('errorMessage', message);
    await runner.summarize(formatFailure(message));
    return 2;
  }
}

async function check(runner: Runner): Promise<CheckResult | GateResult> {
  const { env, input } = runner;
  const command = input('command') ?? 'gate';
  if (!['gate', 'lint', 'links'].includes(command)) {
    throw new ChangelogLintError(`The input "command" is "${command}". Use gate, lint or links.`);
  }
  const cwd = env.GITHUB_WORKSPACE;
  const { git } = new Repository({ cwd, env });
  if (!git) {
    throw new ChangelogLintError(
      'The workspace holds no repository. Add `- uses: actions/checkout` above this step.',
    );
  }
  const file = input('changeLogPath');
  const options = {
    cwd,
    env,
    files: file ? [file] : undefined,
    config: input('config'),
    preset: input('preset'),
    strict: input('strict') === 'true',
  };
  if (command === 'links') return links({ ...options, tags: input('tags') === 'true' });
  if (command === 'lint' || !GATED_EVENTS.includes(env.GITHUB_EVENT_NAME ?? '')) return lint(options);

  const payload = readPayload(env);
  const facts = await currentFacts(runner, payload);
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
  return facts ? withOwnMessage(runner, result) : withoutBlockingOnMissing(result, options.strict);
}

/** Undefined in the merge queue when the API does not answer, as its payload has no labels, title or author. */
async function currentFacts({ env, input, log }: Runner, payload: Payload): Promise<PullRequest | undefined> {
  const [token, apiUrl, number] = [input('token'), env.GITHUB_API_URL, numberOf(payload)];
  const answer =
    token && apiUrl && number
      ? await fetchPullRequest(
          `${apiUrl.replace(/\/$/, '')}/repos/${env.GITHUB_REPOSITORY ?? ''}`,
          number,
          token,
        )
      : undefined;
  if (typeof answer === 'object') return factsOf(answer);
  if (answer !== undefined) {
    const instead = payload.pull_request
      ? "Using the event's labels and title, which a re-run does not refresh."
      : 'Its exemptions are unknown.';
    log(
      workflowCommand(
        'warning',
        printableLine(
          `Could not read pull request #${number ?? ''} (${answer}). Give the job the permission \`pull-requests: read\`. ${instead}`,
        ),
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

function withOwnMessage({ input }: Runner, result: GateResult): GateResult {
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

async function publish(
  { input, log, setOutput, summarize }: Runner,
  result: CheckResult | GateResult,
): Promise<void> {
  const { messages, ok } = result;
  const isVerdict = ({ ruleId }: Message) => /^entry-(?:required|misplaced)$/.test(ruleId);
  // GitHub shows only the first ten of each severity, so the verdict goes first.
  const ranked = messages.toSorted((a, b) => Number(isVerdict(b)) - Number(isVerdict(a)));
  log(formatGithub(ranked.slice(0, 200)) + formatText(result, { color: false, summaryOnly: true }));

  const verdict = 'gate' in result ? result.gate : undefined;
  const failure = ok ? undefined : (ranked.find(isError) ?? ranked[0]);
  const ownMessage =
    failure?.ruleId === 'entry-required'
      ? (input('missingUpdateErrorMessage') ?? verdict?.reason)
      : undefined;
  const entries =
    verdict?.changelogs.flatMap(({ file, entries: own }) => own.map((entry) => ({ file, ...entry }))) ?? [];
  setOutput('verdict', verdict?.verdict ?? '');
  setOutput('reason', printableLine(verdict?.reason ?? ''));
  setOutput('entries', printable(JSON.stringify(entries)));
  setOutput('errorMessage', printable(ownMessage ?? failure?.message ?? ''));
  await summarize(formatSummary(result));
}
