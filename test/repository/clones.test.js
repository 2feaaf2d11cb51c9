import fs from 'node:fs';
import path from 'node:path';
import { change } from '../support/change.js';
import { ENV, Folder, idsOf, Repo } from '../support/repo.js';
import { CODE, edit, PROJECT, RELEASED, SAMPLE, STALE_FOOTER, withEntry } from '../support/samples.js';

const WITH_ENTRY = { ...CODE, 'CHANGELOG.md': withEntry() };
const GATE = ['gate', '--base', 'main'];

describe('the base', () => {
  test('is never a local branch when the fetch fails', () => {
    const repo = change(WITH_ENTRY);
    repo.git('remote', 'add', 'origin', repo.path('nowhere'));
    const env = { GITLAB_CI: 'true', CI_MERGE_REQUEST_TARGET_BRANCH_NAME: 'main' };
    expect(repo.refusal(['gate'], { env })).toContain('fetch');
  });

  test("is the newer of main and origin/main, so that a stale one lends nobody's entry", () => {
    const repo = new Repo(PROJECT).branch({ 'CHANGELOG.md': withEntry() });
    repo.git('update-ref', 'refs/remotes/origin/main', 'HEAD');
    expect(repo.commit(CODE).json(['gate']).gate.verdict).toBe('missing');
  });
});

test('a shallow clone keeps the history that it had', () => {
  const origin = new Repo(PROJECT).commit().commit().commit().branch(WITH_ENTRY).advanceMain({ 'a.js': 'a' });
  const clone = origin.checkoutOf('feature', 4);
  expect([clone.verdict(), Number(clone.git('rev-list', '--count', 'HEAD')) >= 4]).toEqual(['added', true]);
});

test.each([
  ['missing', CODE, withEntry()],
  ['misplaced', WITH_ENTRY, RELEASED],
])('in the middle of a merge the verdict is that of the finished merge: %s', (verdict, head, onMain) => {
  const repo = change(head).advanceMain({ 'CHANGELOG.md': onMain });
  repo.git('merge', '-q', '--no-commit', 'main');
  expect([repo.verdict(), repo.verdict('--staged'), repo.commit().verdict()]).toEqual([
    verdict,
    verdict,
    verdict,
  ]);
});

test('a link that is checked out as text is followed, and not overwritten', () => {
  const repo = new Repo({ 'meta/log.md': SAMPLE });
  fs.symlinkSync('meta/log.md', repo.path('CHANGELOG.md'));
  repo.commit().git('config', 'core.symlinks', 'false');
  repo.write({ 'CHANGELOG.md': null }).git('checkout', '--', 'CHANGELOG.md');
  repo.run(['add', 'added', 'Add a keep-warm mode', '--pr', '21']);
  expect([repo.read(), repo.read('meta/log.md')]).toEqual(['meta/log.md', withEntry()]);
});

describe('hooks', () => {
  const range = (from, to) => ({ PRE_COMMIT: '1', PRE_COMMIT_FROM_REF: from, PRE_COMMIT_TO_REF: to });

  test('a range is linted by what it brought', () => {
    const repo = change({ 'CHANGELOG.md': STALE_FOOTER }).commit({
      'CHANGELOG.md': withEntry(undefined, STALE_FOOTER),
    });
    const lint = (from) =>
      idsOf(repo.json(['lint', '--staged', 'CHANGELOG.md'], { env: range(from, 'HEAD') }));
    expect([lint('main'), lint('HEAD~1')]).toEqual([['link-target'], []]);
  });

  test("a merge commit is not blamed for the other side's faults", () => {
    const repo = change(CODE).advanceMain({ 'CHANGELOG.md': STALE_FOOTER });
    repo.git('merge', '-q', '--no-commit', 'main');
    expect(idsOf(repo.json(['lint', '--staged', 'CHANGELOG.md']))).toEqual([]);
  });

  test('pushing an unrelated branch passes, and a related one is judged', () => {
    const repo = change(CODE);
    const push = (name) =>
      repo.run(['gate', '--pushed', '--base', 'main'], {
        env: {
          ...range('', name),
          PRE_COMMIT_LOCAL_BRANCH: `refs/heads/${name}`,
          PRE_COMMIT_REMOTE_BRANCH: `refs/heads/${name}`,
        },
      }).status;
    repo.git('checkout', '-q', '--orphan', 'site');
    repo.commit({ 'CHANGELOG.md': null, 'index.js': 'a' }).git('checkout', '-q', 'feature');
    expect([push('site'), push('feature')]).toEqual([0, 1]);
  });
});

test.each(['github', 'sarif', 'gitlab'])('the %s format has paths from the root', (format) => {
  const repo = new Repo({ 'lid/CHANGELOG.md': edit(SAMPLE, '2025-09-14', '2025-09-31') });
  expect(repo.run(['lint', '--format', format], { cwd: 'lid' }).stdout).toContain('lid/CHANGELOG.md');
});

(process.platform === 'win32' ? describe.skip : describe)('the git program', () => {
  const program = (folder, file, script) => {
    folder.write({ [file]: `#!/bin/sh\n${script}\n` });
    fs.chmodSync(folder.path(file), 0o755);
  };

  test('is never one that the checkout supplies', () => {
    const repo = change(WITH_ENTRY);
    for (const file of ['git', 'node_modules/.bin/git']) program(repo, file, 'exit 9');
    const PATH = ['.', '', repo.dir, repo.path('node_modules/.bin'), ENV.PATH].join(path.delimiter);
    expect(repo.json(GATE, { env: { PATH } }).gate.verdict).toBe('added');
  });

  test('is refused by its version when it is too old', () => {
    const tools = new Folder();
    program(tools, 'git', 'case "$*" in *version*) echo "git version 2.7.4";; *) exit 129;; esac');
    expect(change(WITH_ENTRY).refusal(GATE, { env: { PATH: tools.dir } })).toMatch(/2\.7.*2\.20/);
  });

  test("trusts another user's folder only where a job was handed it", () => {
    const repo = change(WITH_ENTRY);
    const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' };
    expect(repo.refusal(GATE, { env })).toContain('safe.directory');
    expect(
      repo.json(GATE, { env: { ...env, GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: repo.dir } }).status,
    ).toBe(0);
  });
});
