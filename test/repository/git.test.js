import net from 'node:net';
import { CLI, Folder, Repo } from '../support/repo.js';
import { CODE, PROJECT, RELEASED, SAMPLE, withEntry } from '../support/samples.js';

const WITH_ENTRY = { ...CODE, 'CHANGELOG.md': withEntry() };

describe('what is compared', () => {
  test('the working tree, the index or a commit', () => {
    const repo = new Repo(PROJECT).branch({}).write({ 'lib/new.js': 'untracked' });
    expect([repo.verdict(), repo.verdict('--staged'), repo.verdict('--head', 'HEAD')]).toEqual([
      'missing',
      'exempt',
      'exempt',
    ]);
    repo.stage({}).write({ 'CHANGELOG.md': withEntry() });
    expect([repo.verdict(), repo.verdict('--staged')]).toEqual(['added', 'missing']);
  });

  test('an entry that is staged and then undone on disk', () => {
    const repo = new Repo(PROJECT)
      .branch(CODE)
      .stage({ 'CHANGELOG.md': withEntry() })
      .write({ 'CHANGELOG.md': SAMPLE });
    expect([repo.verdict(), repo.verdict('--staged')]).toEqual(['missing', 'added']);
  });

  test('from a subfolder, with paths from there', () => {
    const { messages } = new Repo(PROJECT).branch(CODE).json(['gate'], { cwd: 'lib' });
    expect(messages).toMatchObject([{ file: '../CHANGELOG.md', ruleId: 'entry-required' }]);
  });

  test('in a linked worktree, detached', () => {
    const other = new Folder();
    new Repo(PROJECT).branch(WITH_ENTRY).git('worktree', 'add', '-q', '--detach', other.dir);
    expect(other.json(['gate']).gate.verdict).toBe('added');
  });

  test('in a sparse checkout that leaves the changelog out', () => {
    const repo = new Repo(PROJECT).branch(WITH_ENTRY);
    repo.git('sparse-checkout', 'set', '--no-cone', '/lib/');
    expect([repo.has('CHANGELOG.md'), repo.verdict()]).toEqual([false, 'added']);
  });

  test('before the first commit', () => {
    expect(
      new Repo().write({ ...CODE, 'CHANGELOG.md': '## Unreleased\n\n- Boil water\n' }).json(['gate']).gate
        .verdict,
    ).toBe('added');
  });

  test('origin/HEAD is the default base', () => {
    const origin = new Repo(PROJECT).branch(WITH_ENTRY, 'Work', 'develop');
    const clone = new Folder();
    clone.exec('git', ['clone', '-q', origin.dir, '.']);
    expect(clone.write({ 'lib/more.js': 'x' }).json(['gate']).gate.verdict).toBe('missing');
  });
});

describe('a shallow clone', () => {
  function longHistory() {
    const origin = new Repo(PROJECT);
    const commit = 'commit refs/heads/main\ncommitter tester <tester@example.com> now\ndata 3\nOld\n';
    const input = `${commit}from refs/heads/main^0\n${commit.repeat(39)}`;
    origin.exec('git', ['fast-import', '--date-format=now'], { input });
    expect(origin.git('rev-list', '--count', 'main')).toBe('41');
    return origin.branch(WITH_ENTRY).commit().commit();
  }

  test('is deepened as far as the merge base, and no further', () => {
    const clone = longHistory().advanceMain({ 'CHANGELOG.md': RELEASED }).checkoutOf('feature');
    expect(clone.verdict()).toBe('misplaced');
    expect(clone.git('rev-parse', '--is-shallow-repository')).toBe('true');
  });

  test('finds the default branch by itself', () => {
    const origin = longHistory();
    origin.git('checkout', '-q', 'main');
    expect(origin.checkoutOf('feature').json(['gate']).gate.verdict).toBe('added');
  });

  test('that cannot fetch says what to run', () => {
    const clone = longHistory().checkoutOf('feature');
    clone.git('remote', 'set-url', 'origin', clone.path('gone'));
    expect(clone.refusal(['gate', '--base', 'main'])).toContain(
      '`git fetch --depth=1 origin +refs/heads/main:refs/remotes/origin/main`',
    );
  });

  test('whose fetch hangs gives up', async () => {
    const sockets = [];
    const silent = net.createServer((socket) => sockets.push(socket));
    await new Promise((resolve) => silent.listen(0, '127.0.0.1', resolve));
    const clone = new Repo(PROJECT).branch(CODE).checkoutOf('feature');
    clone.git('remote', 'set-url', 'origin', `git://127.0.0.1:${silent.address().port}/x`);
    const result = await clone.execAsync(process.execPath, [CLI, 'gate', '--base', 'main'], {
      CHANGELOG_LINT_GIT_TIMEOUT: '2',
    });
    sockets.forEach((socket) => socket.destroy());
    silent.close();
    expect(result).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/git fetch.*limit of 2 seconds/),
    });
  });
});

describe('other CI', () => {
  const GITLAB = {
    CI_MERGE_REQUEST_TARGET_BRANCH_NAME: 'main',
    CI_MERGE_REQUEST_IID: '7',
    CI_MERGE_REQUEST_TITLE: 'Draft: feat: whistle',
    CI_MERGE_REQUEST_TARGET_BRANCH_SHA: '',
  };
  const gate = (clone, env) => clone.json(['gate'], { env }).gate;

  test("GitLab's title, number and labels", () => {
    const clone = new Repo(PROJECT).branch(CODE).checkoutOf('feature');
    expect(gate(clone, GITLAB).changelogs).toMatchObject([
      { verdict: 'missing', suggestion: '- Whistle (#7)' },
    ]);
    expect(gate(clone, { ...GITLAB, CI_MERGE_REQUEST_LABELS: 'ui,skip changelog' }).verdict).toBe('exempt');
  });

  test("a reused GitLab clone sees the target's new release", () => {
    const origin = new Repo(PROJECT).branch(WITH_ENTRY);
    const clone = origin.checkoutOf('feature');
    expect(gate(clone, GITLAB).verdict).toBe('added');
    origin.advanceMain({ 'CHANGELOG.md': RELEASED });
    expect(gate(clone, GITLAB).verdict).toBe('misplaced');
  });

  test("a fork's stale target branch lends no entries", () => {
    const fork = new Repo(PROJECT).branch({ 'CHANGELOG.md': withEntry() }, "Upstream's entry");
    const env = {
      ...GITLAB,
      CI_PROJECT_ID: '2',
      CI_MERGE_REQUEST_PROJECT_ID: '1',
      CI_MERGE_REQUEST_DIFF_BASE_SHA: fork.git('rev-parse', 'HEAD'),
    };
    expect(gate(fork.commit(CODE).checkoutOf('feature'), env).verdict).toBe('missing');
  });

  test('the target branch of other systems', () => {
    const clone = new Repo(PROJECT)
      .branch(WITH_ENTRY, 'Work', 'next')
      .branch({ 'lib/b.js': 'b' })
      .checkoutOf('feature');
    expect(gate(clone, { SYSTEM_PULLREQUEST_TARGETBRANCH: 'refs/heads/next' }).verdict).toBe('missing');
  });
});

describe('what cannot be compared never passes', () => {
  test.each([
    [['--base', 'nowhere'], 'nowhere'],
    [['--base=--output=x'], '--output=x'],
    [['--head', 'a..b'], 'a..b'],
    [['--head', 'HEAD', '--staged'], 'exclude'],
    [['--head', 'HEAD', '--fix'], '--fix'],
    [['NOTES.md'], 'NOTES.md'],
  ])('%j', (flags, named) => expect(new Repo(PROJECT).refusal(['gate', ...flags])).toContain(named));

  test('unrelated histories', () => {
    const repo = new Repo(PROJECT);
    repo.git('checkout', '-q', '--orphan', 'other');
    expect(repo.commit().refusal(['gate'])).toContain('no history in common');
  });

  test('no repository', () =>
    expect(new Folder(PROJECT).refusal(['gate'])).toContain('needs a git repository'));

  test('no git, though lint does without', () => {
    const repo = new Repo(PROJECT);
    const env = { PATH: repo.path('lib') };
    expect(repo.refusal(['gate'], { env })).toContain('git was not found');
    expect(repo.json(['lint'], { env }).files).toEqual(['CHANGELOG.md']);
  });
});
