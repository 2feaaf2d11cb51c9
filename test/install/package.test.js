import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Repo, ROOT } from '../support/repo.js';
import { CODE, PROJECT, STALE_FOOTER, withEntry } from '../support/samples.js';
import { env, projectRepository, succeed } from './source.js';

const source = projectRepository();
// A list up to npm 11, and since then an object by name.
const [{ filename, files }] = Object.values(JSON.parse(succeed(source, 'npm', 'pack', '--json')));
const tarball = source.path(filename);
const tool = (name) => path.join(ROOT, 'node_modules', '.bin', name);

test('the tarball holds only what users need, with the licences of what is bundled', () => {
  const names = files.map((file) => file.path);
  expect(names.filter((name) => !/^(?:dist|schemas)\//.test(name)).sort()).toEqual([
    'LICENSE',
    'README.md',
    'package.json',
  ]);
  expect([names.includes('dist/action.cjs'), names.includes('dist/LICENSES.txt')]).toEqual([false, true]);
  expect(source.read('dist/LICENSES.txt')).toMatch(/^ajv [^]*^commander [^]*^remark-parse /m);
});

test('publint finds nothing', () =>
  expect(succeed(source, tool('publint'), 'run', tarball, '--strict')).toContain('All good'));

test('the types resolve for ES modules', () => {
  expect(succeed(source, tool('attw'), tarball, '--profile', 'esm-only', '--format', 'ascii')).toMatch(
    /changelog-lint\/remark/,
  );
});

const PROGRAM = `
import { defineRule, gate, lint, parse, type Verdict } from 'changelog-lint';
import plugin from 'changelog-lint/remark';

const rule = defineRule({
  id: 'few',
  meta: { description: '', help: '', options: { max: { type: 'integer', default: 1, description: '' } } },
  check({ changelog, options, report }) {
    const extra = changelog.releases[options.max + 1];
    if (extra) report({ at: extra.heading, message: 'Too many' });
  },
});
const forRemark: Parameters<typeof plugin>[0] = { customRules: [rule] };
const verdict: Verdict = gate({ base: 'main' }).gate.verdict;
// @ts-expect-error -- the types are real
const wrong: number = parse('## 1.0.0').releases[0]!.version;
console.log(verdict, wrong, lint({ customRules: [rule] }).messages[0]?.ruleId, typeof plugin, typeof forRemark);
`;

describe.each([
  ['the tarball', tarball],
  ['a git URL', `git+${pathToFileURL(source.dir).href}`],
])('installed from %s', (_, specifier) => {
  const user = new Repo({
    ...PROJECT,
    '.gitignore': 'node_modules\n',
    'package.json': '{"type":"module"}',
    '.npmrc': 'allow-git=root\n',
  });
  beforeAll(() => {
    succeed(user, 'npm', 'install', '--save-dev', '--no-audit', '--no-fund', specifier);
    user.commit({ 'program.ts': PROGRAM }).branch({ ...CODE, 'CHANGELOG.md': withEntry() });
  }, 600_000);

  test('npm ci installs it again', () => {
    succeed(user, 'npm', 'ci', '--no-audit', '--no-fund');
    expect(user.has('node_modules/changelog-lint/dist/cli.cjs')).toBe(true);
  });

  test('the command runs the gate', () =>
    expect(succeed(user, 'npx', '--no', '--', 'changelog-lint', 'gate')).toContain('added'));

  test('the library imports, with its types', () => {
    succeed(user, tool('tsc'), '--strict', '--module', 'nodenext', '--target', 'es2022', 'program.ts');
    expect(succeed(user, process.execPath, 'program.js')).toBe('added 1.0.0 few function object\n');
  });

  test('the remark plugin loads by name', () => {
    user.write({ 'NEWS.md': STALE_FOOTER });
    expect(
      user.exec(tool('remark'), ['NEWS.md', '--use', 'changelog-lint/remark', '--no-stdout'], { env }).stderr,
    ).toContain('link-target');
    user.write({ 'NEWS.md': null });
  });

  test("init points editors to the config's schema", () => {
    succeed(user, 'npx', '--no', '--', 'changelog-lint', 'init');
    expect(user.has(JSON.parse(user.read('.changelog-lint.json')).$schema)).toBe(true);
  });

  test("husky's one line blocks a fault", () => {
    succeed(user, tool('husky'));
    const commit = (text) =>
      user
        .write({ '.husky/pre-commit': 'npx --no -- changelog-lint lint --staged\n', 'CHANGELOG.md': text })
        .exec('git', ['commit', '-am', 'Work'], { env });
    expect(commit(STALE_FOOTER)).toMatchObject({ status: 1, stderr: expect.stringContaining('link-target') });
    expect(commit(withEntry('- Add a scale\n')).status).toBe(0);
  });
});
