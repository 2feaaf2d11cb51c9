import path from 'node:path';
import { Linter } from 'eslint';
import eslintConfig from '../eslint.config.js';
import { Repo, ROOT } from './support/repo.js';
import { RELEASED, SAMPLE } from './support/samples.js';

const script = (repo, name, ...args) =>
  repo.exec(process.execPath, [path.join(ROOT, 'scripts', `${name}.js`), ...args]);
const manifest = (fields) =>
  JSON.stringify({ name: 'kettle', version: '2.2.0', repository: 'example/kettle', ...fields });

test('set-owner fills in the docs and the package', () => {
  const readme =
    '<!-- until published -->\n\nOWNER is us.\n\n<!-- end -->\n\nuses: OWNER/changelog-lint@main\n';
  const repo = new Repo({ 'README.md': readme, 'package.json': '{}' });
  expect([script(repo, 'set-owner', 'a/b').status, repo.read('README.md')]).toEqual([2, readme]);
  script(repo, 'set-owner', 'example');
  expect(repo.read('README.md')).toBe('uses: example/changelog-lint@main\n');
  expect(repo.read('package.json')).toContain('github.com/example/changelog-lint.git');
});

test.each([
  ['v2.2.0', RELEASED, {}, /^$/],
  ['v2.3.0', RELEASED, {}, /tag is v2\.3\.0/],
  ['v2.2.0', SAMPLE, {}, /latest release is not[^]*has entries/],
  ['v2.2.0', RELEASED, { repository: undefined }, /set-owner/],
])('check-release %s, case %#', (tag, text, fields, fault) => {
  const repo = new Repo().write({ 'CHANGELOG.md': text, 'package.json': manifest(fields) });
  const { status, stderr } = script(repo, 'check-release', tag);
  expect([status, stderr]).toEqual([stderr ? 1 : 0, expect.stringMatching(fault)]);
});

test('the major tag follows the highest release, and no backport', () => {
  const origin = new Repo();
  const releasing = (tag) => {
    origin.commit().git('tag', '-m', tag, tag);
    const clone = origin.checkoutOf(`refs/tags/${tag}:refs/tags/${tag}`);
    expect(script(clone, 'move-major-tag', tag).status).toBe(0);
    return origin.git('describe', 'v1');
  };
  expect(['v1.9.0', 'v1.10.0', 'v1.9.1'].map(releasing)).toEqual(['v1.9.0', 'v1.10.0', 'v1.10.0']);
});

test.each([
  ['gate', '../syntax/words.js', 0],
  ['gate', '../repository/files.js', 1],
  ['gate', 'node:fs', 1],
  ['author', '../../rules/index.js', 1],
  ['repository', 'node:fs', 0],
])('in %s, importing %s gives %i lint errors', (place, module, errors) => {
  const { rules } = eslintConfig.find(({ files }) => files?.includes(`src/${place}/**`));
  expect(new Linter().verify(`import '${module}';`, { rules })).toHaveLength(errors);
});
