import { Folder, Repo } from '../support/repo.js';
import { CODE, NEW_ENTRY, PROJECT, SAMPLE, STALE_FOOTER, withEntry } from '../support/samples.js';
import { env as npmEnv, projectRepository } from './source.js';

const source = projectRepository();
const env = { ...npmEnv, PRE_COMMIT_HOME: new Folder().dir };

function hooked(id, files) {
  const config = {
    repos: [
      { repo: source.dir, rev: source.git('rev-parse', 'HEAD'), hooks: [{ id, language_version: 'system' }] },
    ],
  };
  const repo = new Repo({ ...PROJECT, ...files, '.pre-commit-config.yaml': JSON.stringify(config) });
  const remote = new Folder();
  remote.exec('git', ['init', '-q', '--bare']);
  repo.git('remote', 'add', 'origin', remote.dir);
  repo.git('push', '-q', 'origin', 'main');
  repo.try = (command, ...args) => {
    const { status, stdout, stderr } = repo.exec(command, args, { env });
    return { status, output: stdout + stderr };
  };
  const stage = id === 'changelog-gate' ? 'pre-push' : 'pre-commit';
  expect(repo.try('pre-commit', 'install', '--install-hooks', '--hook-type', stage)).toMatchObject({
    status: 0,
  });
  return repo;
}

const blockedBy = (rule) => ({ status: 1, output: expect.stringContaining(rule) });
const PASSED = { status: 0, output: expect.stringContaining('Passed') };

// The first installation fetches packages.
beforeAll(() => void hooked('changelog-lint'), 900_000);

describe('changelog-lint', () => {
  test('a fault blocks git commit, and an unstaged repair does not hide it', () => {
    const repo = hooked('changelog-lint').stage({ 'CHANGELOG.md': STALE_FOOTER });
    expect(repo.try('git', 'commit', '-m', 'Work')).toMatchObject(blockedBy('link-target'));
    expect(repo.write({ 'CHANGELOG.md': SAMPLE }).try('git', 'commit', '-m', 'Work')).toMatchObject(
      blockedBy('link-target'),
    );
  });

  test('git commit -a is judged by what it commits', () => {
    const repo = hooked('changelog-lint');
    expect(repo.write({ 'CHANGELOG.md': STALE_FOOTER }).try('git', 'commit', '-am', 'Work')).toMatchObject(
      blockedBy('link-target'),
    );
    expect(repo.write({ 'CHANGELOG.md': withEntry() }).try('git', 'commit', '-am', 'Work')).toMatchObject(
      PASSED,
    );
  });

  test('an old fault blocks no commit, and run --all-files shows it', () => {
    const repo = hooked('changelog-lint', { 'CHANGELOG.md': STALE_FOOTER });
    expect(
      repo.stage({ 'CHANGELOG.md': withEntry(NEW_ENTRY, STALE_FOOTER) }).try('git', 'commit', '-m', 'Work'),
    ).toMatchObject(PASSED);
    expect(repo.try('pre-commit', 'run', '--all-files')).toMatchObject(blockedBy('link-target'));
  });
});

test('changelog-lint-fix mends the file, for the next commit to take', () => {
  const repo = hooked('changelog-lint-fix').stage({ 'CHANGELOG.md': withEntry(NEW_ENTRY, STALE_FOOTER) });
  expect(repo.try('git', 'commit', '-m', 'Work')).toMatchObject(blockedBy('files were modified'));
  expect(repo.read()).toBe(withEntry());
  expect(repo.try('git', 'commit', '-am', 'Work')).toMatchObject(PASSED);
});

describe('changelog-gate', () => {
  test('judges the whole branch, not the commits of one push', () => {
    const repo = hooked('changelog-gate').branch(CODE);
    expect(repo.try('git', 'push', 'origin', 'feature')).toMatchObject(blockedBy('entry-required'));
    expect(
      repo.commit({ 'CHANGELOG.md': withEntry() }).try('git', 'push', 'origin', 'feature'),
    ).toMatchObject(PASSED);
    expect(repo.commit({ 'lib/more.js': 'x' }).try('git', 'push', 'origin', 'feature')).toMatchObject(PASSED);
  });

  test('judges the branch that is pushed, not the one checked out', () => {
    const repo = hooked('changelog-gate').branch(CODE);
    repo.git('checkout', '-q', 'main');
    expect(repo.try('git', 'push', 'origin', 'feature')).toMatchObject(blockedBy('entry-required'));
  });
});
