// What only the bundle can get wrong: its entry points, and the chunks that it loads on demand.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { gate } from '../dist/index.js';
import { runAction } from './support/action.js';
import { CLI, Folder, Repo, ROOT } from './support/repo.js';
import { CODE, PROJECT, SAMPLE, SAMPLE_JSON, STALE_FOOTER, withEntry } from './support/samples.js';

const repo = new Repo({
  ...PROJECT,
  'changelog.json': SAMPLE_JSON,
  '.changelog-lint.yml': 'rules:\n  entry-length: warn\n  json-schema: [error, { schema: own.json }]\n',
  'own.json': '{ "required": ["owner"] }',
  'Cargo.toml': '[package]\nname = "kettle"\n',
}).branch({ ...CODE, 'Cargo.toml': '[package]\nname = "pot"\n' });

test.each([
  [['--format', 'gitlab'], 1, 'fingerprint'],
  [['gate'], 1, 'entry-required'],
  [['release', '--dry-run'], 0, '+## [2.2.0]'],
  [['show', '9.9.9'], 2, 'has no release'],
  [['release', '2.1.0'], 2, 'changelog-lint: "2.1.0" is already released'],
])('the command runs %j', (args, code, text) => {
  const { status, stdout, stderr } = repo.exec(process.execPath, [CLI, ...args]);
  expect([status, stdout + stderr]).toEqual([code, expect.stringContaining(text)]);
});

test('the library runs the gate', () =>
  expect(gate({ cwd: repo.dir, base: 'main' }).gate.verdict).toBe('missing'));

test("an error from a chunk is the library's ChangelogLintError", () => {
  const entries = Array.from({ length: 201 }, (_, index) => `- Boil at level ${index}\n`).join('');
  const misplaced = new Repo(PROJECT).branch({
    ...CODE,
    'CHANGELOG.md': SAMPLE.replace(/(?<=## \[2\.1\.0\][^]*?\n)(?=- )/, entries),
  });
  const script = `import { ChangelogLintError, gate } from '${pathToFileURL(path.join(ROOT, 'dist', 'index.js'))}';
    try { gate({ fix: true }); } catch (error) { console.log(error instanceof ChangelogLintError, error.message); }
    console.log(new Error() instanceof ChangelogLintError);`;
  expect(misplaced.exec(process.execPath, ['--input-type=module', '-e', script]).stdout).toMatch(
    /^true .*limit of 200.*\nfalse/,
  );
});

test.each([
  ['a colour', { FORCE_COLOR: '1' }, true],
  ['no colour', {}, false],
])('the command paints with %s', (_, env, isPainted) => {
  expect(repo.exec(process.execPath, [CLI, 'gate'], { env }).stdout.includes('\x1b[31m')).toBe(isPainted);
});

test('the action sets its outputs and its summary', async () => {
  expect(await runAction({ head: CODE, bundled: true })).toMatchObject({
    status: 1,
    verdict: 'missing',
    summary: expect.stringContaining('- Add a whistle (#7)'),
  });
});

test('the remark plugin runs under remark-cli, beside remark-lint rules and under its comments', () => {
  const own = (...parts) => path.join(ROOT, ...parts);
  const plugins = [
    own('node_modules', 'remark-lint', 'index.js'),
    own('node_modules', 'remark-lint-no-heading-punctuation', 'index.js'),
    own('dist', 'remark.js'),
  ];
  const folder = new Folder({
    '.remarkrc.json': JSON.stringify({ plugins }),
    'CHANGELOG.md': withEntry('\n<!-- lint ignore vague-entry -->\n\n- Fixed bugs\n', STALE_FOOTER).replace(
      '# Changelog',
      '# Changelog!',
    ),
    'README.md': STALE_FOOTER,
  });
  const { status, stderr } = folder.exec(process.execPath, [
    path.join(ROOT, 'node_modules', 'remark-cli', 'cli.js'),
    '.',
    '--no-stdout',
    '--no-color',
  ]);
  expect([status, stderr.match(/[\w-]+(?= +remark-lint)/g)]).toEqual([
    1,
    ['no-heading-punctuation', 'link-target'],
  ]);
});
