import { parse } from '../../src/index.js';
import { editing } from '../support/change.js';
import { Folder, Repo } from '../support/repo.js';
import { CODE, releases } from '../support/samples.js';

const OUT = releases('1.1.0 - 2025-02-01', '1.0.0 - 2025-01-01');
const log = (heading, ...entries) =>
  `${heading && `## ${heading}\n\n`}${entries.map((text) => `- ${text}\n`).join('')}\n${OUT}`;
const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

test.each([
  ['no heading', '', [], true],
  ['no date and no tag', '1.2.0', ['v1.1.0'], true],
  ['no date, and a tag', '1.2.0', ['v1.1.0', 'v1.2.0'], false],
  ['a date ahead', `1.2.0 - ${inDays(9)}`, [], true],
  ['a date ahead, and a tag', `1.2.0 - ${inDays(9)}`, ['v1.2.0'], false],
  ['a date that is past', '1.2.0 - 2025-03-01', ['v1.1.0'], false],
  ['an unfinished date', '1.2.0 - 2025-03-xx', ['v1.1.0'], true],
  ['an unfinished date, and a tag', '1.2.0 - 2025-03-xx', ['v1.2.0'], false],
])('the gate, show, add and release agree on %s', (_, heading, tags, isPending) => {
  const repo = new Repo({ 'CHANGELOG.md': log(heading, 'Add a beep') });
  for (const tag of tags) repo.git('tag', tag);
  const expected = log(heading, 'Add a beep', 'Add a glow');
  expect(repo.branch(CODE).json(['show', '--all']).releases[0].unreleased).toBe(isPending);
  repo.ok('add', 'added', 'Add a glow');
  expect(repo.read() === expected).toBe(isPending);
  expect(repo.write({ 'CHANGELOG.md': expected }).verdict()).toBe(isPending ? 'added' : 'misplaced');
  expect(repo.run(['release', '1.2.0', '--date', '2025-04-01']).status).toBe(isPending ? 0 : 2);
  if (isPending) expect(repo.read()).toContain(log('1.2.0 - 2025-04-01', 'Add a beep', 'Add a glow'));
});

test("a version of the day of the base's last commit is pending until it is tagged", () => {
  const repo = new Repo({ 'a.js': '' });
  const heading = `1.2.0 - ${repo.commit().git('log', '-1', '--date=short', '--format=%cd')}`;
  repo.commit({ 'CHANGELOG.md': log(heading, 'Beep') }).git('tag', 'v1.1.0');
  expect(repo.branch({ ...CODE, 'CHANGELOG.md': log(heading, 'Beep', 'Glow') }).verdict()).toBe('added');
  repo.git('tag', 'v1.2.0', 'main');
  expect(repo.verdict()).toBe('misplaced');
});

test.each([
  'Each release lists:\n\n- what is new\n- what is gone',
  '- [1.1.0](#110)\n- [1.0.0](#100)',
  '## How to read this\n\n- Start at the top',
])('a list in the introduction is not pending: %j', (text) =>
  expect(parse(`# Changelog\n\n${text}\n\n${OUT}`).open).toEqual([]),
);

describe('rows and paragraphs', () => {
  const fixed = (body) => `## Unreleased\n\n### Fixed\n\n${body}\n`;
  const TABLE = '| Change | Pull request |\n| --- | --- |\n| Seal the lid well | #7 |';

  test.each([
    ['added', TABLE, `${TABLE}\n| Mend the cord | #8 |`],
    ['added', 'The lid is sealed.', 'The lid is sealed.\n\nThe cord is mended.'],
    ['added', 'The lid is sealed.', 'The lid is sealed.\n\n- Mend the cord'],
    ['missing', '- Seal the lid', '- Seal the lid\n\nThe cord is mended.'],
    ['missing', 'These are mended.\n\n- Seal the lid', 'These are mended.'],
  ])('%s: from %j to %j', (verdict, before, after) =>
    expect(editing(fixed(after), fixed(before)).verdict()).toBe(verdict),
  );

  test('add writes a row into a changelog of tables', () => {
    const folder = new Folder({ 'CHANGELOG.md': fixed(TABLE) });
    folder.ok('add', 'fixed', 'Mend the cord', '--pr', '8');
    expect(folder.read()).toBe(fixed(`${TABLE}\n| Mend the cord | #8 |`));
  });
});

test('a paragraph below a label is an entry', () => {
  const log = (notes) => `## Unreleased\n\n${notes}## 1.0.0\n\nFEATURES:\n\n* Boil water\n`;
  const head = { ...CODE, 'CHANGELOG.md': log('BREAKING CHANGES:\n\nThe dial is gone.\n\n') };
  expect(new Repo({ 'CHANGELOG.md': log('') }).branch(head).verdict()).toBe('added');
});
