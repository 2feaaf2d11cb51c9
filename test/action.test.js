import http from 'node:http';
import { runAction } from './support/action.js';
import { CODE, RELEASED, SAMPLE, STALE_FOOTER, withEntry } from './support/samples.js';

const WITH_ENTRY = { ...CODE, 'CHANGELOG.md': withEntry() };

describe.each([
  ['pull_request', 'refs/pull/7/merge'],
  ['pull_request', 'refs/pull/7/head'],
  ['pull_request_target', 'main'],
])('%s with %s checked out', (event, checkout) => {
  test.each([
    ['added', 0, { head: WITH_ENTRY }],
    ['missing', 1, { head: CODE, onMain: { 'CHANGELOG.md': withEntry() } }],
    ['misplaced', 1, { head: WITH_ENTRY, onMain: { 'CHANGELOG.md': RELEASED } }],
  ])('%s', async (verdict, status, setup) => {
    expect(await runAction({ event, checkout, ...setup })).toMatchObject({ verdict, status });
  });
});

test("pull_request_target leaves the pull request's files out of the workspace", async () => {
  const { workspace } = await runAction({ event: 'pull_request_target', checkout: 'main', head: WITH_ENTRY });
  expect([workspace.read(), workspace.git('status', '--porcelain')]).toEqual([SAMPLE, '']);
});

test('a pass quotes the entries', async () => {
  const { entries, summary, errorMessage, stdout } = await runAction({ head: WITH_ENTRY });
  expect(JSON.parse(entries)).toEqual([
    { file: 'CHANGELOG.md', text: 'Add a keep-warm mode (#21)', line: 8 },
  ]);
  expect(summary).toContain('- Add a keep-warm mode');
  expect([errorMessage, /^::(error|warning)/m.test(stdout)]).toEqual(['', false]);
});

test('a block is annotated, with the line to paste', async () => {
  const { stdout, summary } = await runAction({ head: CODE });
  expect(stdout).toMatch(/^::error title=entry-required,file=CHANGELOG\.md,line=3\b/m);
  expect(summary).toContain('- Add a whistle (#7)');
});

test("users' text stays text", async () => {
  const title = '```\n::error::x \u001b[31m <script>';
  const { stdout, summary } = await runAction({
    head: { '::error::y ##[error]z/a.js': 'a' },
    pullRequest: { title },
  });
  expect(stdout.match(/^\s*::\w+/gm)).toEqual(['::error']);
  expect(stdout.replace(/^::.*/m, '')).not.toContain('##[error]');
  expect(stdout + summary).not.toContain('\u001b');
  expect(summary.replace(/^(`{3,})text\n[^]*?\n\1$/gm, '')).not.toMatch(/script|::/);
});

describe('commands', () => {
  const head = { ...CODE, 'CHANGELOG.md': withEntry('- Fixed bugs\n', STALE_FOOTER) };
  test.each([
    [{ event: 'push' }, ['vague-entry', 'link-target']],
    [{ inputs: { command: 'lint' } }, ['vague-entry', 'link-target']],
    [{ inputs: { command: 'links' } }, ['link-target']],
  ])('%j', async (setup, rules) => {
    const { stdout, status, verdict } = await runAction({ head, ...setup });
    expect([stdout.match(/(?<=title=)[\w-]+/g), status, verdict]).toEqual([rules, 1, '']);
  });

  test('an unknown one cannot judge', async () => {
    expect(await runAction({ head, inputs: { command: 'boil' } })).toMatchObject({
      status: 2,
      errorMessage: expect.stringContaining('boil'),
    });
  });
});

describe("changelog-enforcer's inputs", () => {
  test('skipLabels splits on commas and line breaks only', async () => {
    const run = (name) =>
      runAction({
        head: CODE,
        inputs: { skipLabels: 'a,\n:tea: no news' },
        pullRequest: { labels: [{ name }] },
      });
    expect([(await run(':tea: no news')).verdict, (await run('news')).verdict]).toEqual([
      'exempt',
      'missing',
    ]);
  });

  test('changeLogPath and missingUpdateErrorMessage', async () => {
    const inputs = { changeLogPath: './meta/LOG.md', missingUpdateErrorMessage: 'Tell us!' };
    const result = await runAction({ head: WITH_ENTRY, base: { 'meta/LOG.md': SAMPLE }, inputs });
    expect(result).toMatchObject({
      verdict: 'missing',
      errorMessage: 'Tell us!',
      stdout: expect.stringMatching(/file=meta\/LOG\.md.*::Tell us!/),
    });
  });

  test.each([
    [{ expectedLatestVersion: 'v2.1.0' }, 0],
    [{ expectedLatestVersion: '2.2.0' }, 1],
    [{ expectedLatestVersion: '2.1', versionPattern: '^## \\[(Unreleased|\\d+\\.\\d+)' }, 0],
    [{ expectedLatestVersion: '2.1', versionPattern: '(' }, 2],
  ])('%j exits with %i', async (inputs, status) => {
    expect((await runAction({ head: WITH_ENTRY, inputs })).status).toBe(status);
  });
});

describe('with a token', () => {
  let answer;
  let request;
  const server = http.createServer((incoming, response) => {
    request = { url: incoming.url, authorization: incoming.headers.authorization };
    response.writeHead(answer.status).end(JSON.stringify(answer.body));
  });
  beforeAll(() => new Promise((resolve) => server.listen(0, '127.0.0.1', resolve)));
  afterAll(() => new Promise((resolve) => server.close(resolve)));

  const run = (status, labels, setup) => {
    answer = {
      status,
      body: { title: 'Add a whistle', user: { login: 'guest' }, labels: labels.map((name) => ({ name })) },
    };
    return runAction({
      head: CODE,
      inputs: { token: 'secret' },
      env: { GITHUB_API_URL: `http://127.0.0.1:${server.address().port}` },
      ...setup,
    });
  };
  const LABELLED = { pullRequest: { labels: [{ name: 'skip changelog' }] } };

  test('a re-run sees a new label', async () => {
    expect((await run(200, ['skip changelog'])).verdict).toBe('exempt');
    expect(request).toEqual({ url: '/repos/example/kettle/pulls/7', authorization: 'Bearer secret' });
  });

  test('a re-run sees that a label is gone', async () =>
    expect((await run(200, [], LABELLED)).verdict).toBe('missing'));

  test('a refusal names the permission, and the payload serves', async () => {
    expect(await run(403, [], LABELLED)).toMatchObject({
      verdict: 'exempt',
      stdout: expect.stringMatching(/^::warning::.*pull-requests: read/m),
    });
  });

  test.each([
    ['keeps an exemption', 200, ['no changelog'], {}, 'exempt', 0],
    ['blocks what it knows is not exempt', 200, [], {}, 'missing', 1],
    ['only warns without the facts', 403, [], {}, 'missing', 0],
    [
      'still blocks a misplaced entry',
      403,
      [],
      { head: WITH_ENTRY, onMain: { 'CHANGELOG.md': RELEASED } },
      'misplaced',
      1,
    ],
  ])('the queue %s', async (_, code, labels, setup, verdict, status) => {
    expect(await run(code, labels, { event: 'merge_group', ...setup })).toMatchObject({ verdict, status });
  });
});
