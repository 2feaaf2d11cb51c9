import { stripVTControlCharacters } from 'node:util';
import { Repo } from '../support/repo.js';
import { CODE, lineOf, MISPLACED, PROJECT, releases, STRAY, withEntry } from '../support/samples.js';

const verdictsOf = (repo, ...args) => repo.json(['replay', ...args]).changes.map(({ verdict }) => verdict);

describe('a history with some of everything', () => {
  let repo;
  beforeAll(() => {
    repo = new Repo(PROJECT);
    repo.git('tag', 'v2.1.0');
    for (const step of ['a', 'b', 'c']) repo.commit({ 'tools/pack.sh': step }, `Tune packing ${step}`);
    for (const step of ['a', 'b']) repo.commit({ 'lib/lid.js': step }, `refactor: lid ${step}`);
    repo.commit({ ...CODE, 'CHANGELOG.md': MISPLACED }, 'Fix the lid sensor');
    repo.branch({ 'lib/warm.js': 'a' }).commit({ 'CHANGELOG.md': withEntry(undefined, MISPLACED) });
    repo.git('checkout', '-q', 'main');
    repo.git(
      'merge',
      '-q',
      '--no-ff',
      'feature',
      '-m',
      'Merge pull request #21 from guest/feature\n\nKeep warm',
    );
  });

  test('judges the first-parent line, newest first, and a merge as its pull request', () => {
    const { status, changes } = repo.json(['replay', '--last', '3']);
    expect([status, changes.map(({ title, verdict }) => `${verdict}: ${title}`)]).toEqual([
      0,
      ['added: Keep warm', 'misplaced: Fix the lid sensor', 'missing: refactor: lid b'],
    ]);
    expect(verdictsOf(repo, 'HEAD~3..HEAD~1')).toEqual(['misplaced', 'missing']);
  });

  test('tells a person what was blocked, what shipped wrongly, and what to set', () => {
    const { stdout, stderr } = repo.run(['replay']);
    expect(stdout).toMatch(
      /blocked 6 of \d changes[^]*5 had no entry[^]*3 {2}ignore tools\/\*\*\n +\w+ Tune packing c\n[^]* +2 {2}skipTypes refactor/,
    );
    expect(stdout).toContain(`CHANGELOG.md:${lineOf(repo.read(), STRAY)}, under 2.1.0`);
    expect([stderr, repo.git('status', '--porcelain')]).toEqual(['', '']);
  });

  test('shows progress on a terminal', () => {
    expect(repo.run(['replay', '--last', '2'], { terminal: true }).stderr).toMatch(/2 of 2|2\/2/);
  });

  test('keeps progress within a narrow terminal', () => {
    const { stderr } = repo.run(['replay', '--last', '2'], { terminal: true, columns: 20 });
    const longest = Math.max(
      ...stripVTControlCharacters(stderr)
        .split('\r')
        .map((line) => line.length),
    );
    expect([longest > 0, longest < 20]).toEqual([true, true]);
  });

  test('says when a shallow clone cuts it short', () => {
    const clone = repo.checkoutOf('main', 3);
    expect(clone.ok('replay')).toMatch(/of 2 changes[^]*shallow/);
  });

  test.each([['--last', '0'], ['--last', 'many'], ['nowhere..HEAD']])('refuses %s %s', (...args) => {
    expect(repo.refusal(['replay', ...args])).toMatch(/--last|nowhere/);
  });

  test('the config that it prints spares what it says', () => {
    const clone = repo.checkoutOf('main', 20);
    clone.write({ '.changelog-lint.json': /^ {2}\{[^]*\}/m.exec(clone.ok('replay'))[0] });
    expect(clone.ok('replay')).toContain('blocked 1 of');
  });
});

test('it never suggests a path whose changes usually came with an entry', () => {
  const repo = new Repo(PROJECT);
  for (const step of ['a', 'b', 'c']) {
    repo.commit({ 'engine/a.js': step, 'CHANGELOG.md': withEntry(`- Add mode ${step}\n`, repo.read()) });
    if (step !== 'a') repo.commit({ 'engine/b.js': step });
  }
  expect(repo.json(['replay']).suggestions).toEqual({ ignore: [], skipAuthors: [], skipTypes: [] });
});

test('it sees the tags of their day', () => {
  const text = releases('1.1.0', '1.0.0');
  const repo = new Repo({ 'CHANGELOG.md': text });
  repo.git('tag', 'v1.0.0');
  const commitOn = (day, entry) => {
    repo.stage({
      'lib/a.js': entry,
      'CHANGELOG.md': repo.read().replace('- Add part 0\n', `$&- ${entry}\n`),
    });
    repo.exec('git', ['commit', '-qm', entry], { env: { GIT_COMMITTER_DATE: `2090-01-${day}T12:00:00Z` } });
  };
  commitOn('01', 'Add a lid');
  commitOn('02', 'Add a spout');
  repo.git('tag', 'v1.1.0');
  commitOn('03', 'Add a whistle');
  expect(verdictsOf(repo, '--last', '3')).toEqual(['misplaced', 'added', 'added']);
});

describe('advice that it can stand behind', () => {
  const BOT = 'tidy[bot]';
  const adviceAfter = (base, step, author = 'tester') => {
    const repo = new Repo({ ...PROJECT, ...base });
    for (const mark of ['a', 'b']) {
      repo.stage(step(mark, repo)).git('commit', '-qm', 'Work', `--author=${author} <a@example.com>`);
    }
    return repo.json(['replay']).config;
  };

  test('no folder with a manifest of its own', () => {
    const step = (mark) => ({ 'tools/a.js': mark });
    expect(adviceAfter({}, step)).toEqual({ gate: { extendIgnore: ['tools/**'] } });
    expect(JSON.stringify(adviceAfter({ 'tools/package.json': '{}' }, step))).not.toContain('tools');
  });

  test('no bot that edits the source', () => {
    expect(adviceAfter({}, (mark) => ({ 'lib/data.csv': mark }), BOT).gate.skipAuthors).toContain(BOT);
    expect(JSON.stringify(adviceAfter({}, (mark) => ({ 'lib/a.js': mark }), BOT))).not.toContain(BOT);
  });

  test('one entry for a change, where that is the habit', () => {
    const step = (mark, repo) => ({
      'lib/a.js': mark,
      'lid/a.js': mark,
      'CHANGELOG.md': withEntry(`- Add mode ${mark}\n`, repo.read()),
    });
    expect(adviceAfter({ 'lid/CHANGELOG.md': PROJECT['CHANGELOG.md'] }, step)).toEqual({
      gate: { entryIn: 'any' },
    });
  });
});
