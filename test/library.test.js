import { VFile } from 'vfile';
import { ChangelogLintError, defineRule, gate, links, lint } from '../src/index.js';
import remarkPlugin from '../src/remark.js';
import { Folder, idsOf, Repo } from './support/repo.js';
import { CODE, PROJECT, STALE_FOOTER, withEntry } from './support/samples.js';

const noWord = defineRule({
  id: 'no-word',
  meta: {
    description: 'Bans a word.',
    help: 'Use another.',
    fixable: true,
    options: { word: { type: 'string', default: 'green', description: 'The word.' } },
  },
  check({ changelog, options, report }) {
    const start = changelog.source.text.indexOf(options.word);
    const at = { start, end: start + options.word.length };
    if (start !== -1) report({ at, message: `Unexpected ${options.word}`, fix: { ...at, text: 'oolong' } });
  },
});

test('the library and the command give one answer', () => {
  const repo = new Repo(PROJECT).branch({ ...CODE, 'CHANGELOG.md': STALE_FOOTER });
  expect(repo.gate()).toEqual({ status: 1, ...gate({ cwd: repo.dir, base: 'main' }) });
  expect(repo.json(['links'])).toEqual({ status: 1, ...links({ cwd: repo.dir }) });
});

describe('a rule of your own', () => {
  test('reports, takes options and fixes', () => {
    const folder = new Folder(PROJECT);
    const options = { cwd: folder.dir, customRules: [noWord] };
    expect(lint(options).messages).toMatchObject([
      { ruleId: 'no-word', severity: 'error', line: 7, column: 19 },
    ]);
    expect(lint({ ...options, rules: { 'no-word': ['warn', { word: 'coffee' }] } }).messages).toEqual([]);
    expect(() => lint({ ...options, rules: { 'no-word': ['warn', { word: 1 }] } })).toThrow(
      /no-word.*expected string/,
    );
    expect([lint({ ...options, fix: true }).ok, folder.read().includes('oolong tea')]).toEqual([true, true]);
  });

  test('runs in the gate, on new faults only', () => {
    const repo = new Repo({ ...PROJECT, '.changelog-lint.json': '{"rules":{"no-word":"warn"}}' }).branch({
      ...CODE,
      'CHANGELOG.md': withEntry(),
    });
    const run = (word) =>
      idsOf(gate({ cwd: repo.dir, customRules: [noWord], rules: { 'no-word': ['error', { word }] } }));
    expect([run('green'), run('warm')]).toEqual([[], ['no-word']]);
  });

  test('that throws is a failure, not a message', () => {
    const run = () =>
      lint({ cwd: new Folder(PROJECT).dir, customRules: [{ ...noWord, check: () => null.boom }] });
    expect(run).toThrow(ChangelogLintError);
    expect(run).toThrow(/no-word failed on CHANGELOG\.md/);
  });
});

test.each([
  ['CHANGELOG.md', ['link-target']],
  [undefined, ['link-target']],
  ['README.md', []],
])('the remark plugin on %s reports %j', (path, ids) => {
  const file = new VFile({ value: STALE_FOOTER, cwd: new Folder().dir, ...(path && { path }) });
  remarkPlugin()(undefined, file);
  expect(idsOf(file)).toEqual(ids);
});
