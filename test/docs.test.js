import fs from 'node:fs';
import path from 'node:path';
import { builtInRules } from '../rules/index.js';
import { parseConfig } from '../src/config/config-file.js';
import { LIMITS } from '../src/limits.js';
import { Folder, Repo, ROOT } from './support/repo.js';
import { checkRule } from './support/rules.js';
import { CODE, PROJECT, STALE_FOOTER } from './support/samples.js';

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const namesIn = (folder, ending) =>
  fs
    .readdirSync(path.join(ROOT, folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => name.slice(0, -ending.length))
    .sort();
const fenced = (text, tag) =>
  Array.from(text.matchAll(new RegExp(`^\`\`\`\\w+ ${tag}\n([^]*?)^\`\`\``, 'gm')), (match) => match[1]);
const PAGES = [
  'README.md',
  ...namesIn('docs', '.md').map((name) => `docs/${name}.md`),
  ...namesIn('docs/rules', '.md').map((name) => `docs/rules/${name}.md`),
];

test('a rule is a source file, a test and a doc of one name', () => {
  const ids = builtInRules.map(({ id }) => id).sort();
  const sources = namesIn('rules', '.ts').filter((name) => name !== 'index');
  expect([sources, namesIn('test/rules', '.test.js'), namesIn('docs/rules', '.md')]).toEqual([ids, ids, ids]);
});

test.each(builtInRules.map(({ id }) => id))('the examples of %s hold', (id) => {
  const page = read(`docs/rules/${id}.md`);
  const setup = JSON.parse(/<!-- setup: (.*) -->/.exec(page)?.[1] ?? '{}');
  const [[invalid], [valid], [fixed]] = ['invalid', 'valid', 'fixed'].map((tag) => fenced(page, tag));
  const { messages, fix } = checkRule(id, { ...setup, text: invalid });
  expect(messages).not.toEqual([]);
  expect(checkRule(id, { ...setup, text: valid ?? fixed }).messages).toEqual([]);
  if (fixed) expect(fix()).toBe(fixed);
});

test("the README's output is real", () => {
  const blocked = new Repo(PROJECT)
    .branch(CODE)
    .run(['gate', '--title', 'fix: stop the lid rattling', '--pr', '22']);
  const stale = new Folder({ 'CHANGELOG.md': STALE_FOOTER }).run(['links']);
  expect(fenced(read('README.md'), 'output')).toEqual([blocked.stdout, stale.stdout]);
});

test('the configs in the docs are valid', () => {
  const configs = PAGES.flatMap((page) => fenced(read(page), 'config'));
  expect(configs.map((text) => typeof parseConfig('example.json', text))).toContain('object');
});

test('every flag is in the reference', () => {
  const folder = new Folder();
  const commands = Array.from(folder.ok('--help').matchAll(/^ {2}(\w+) \[options\]/gm), (match) => match[1]);
  const flags = commands.flatMap((command) => folder.ok(command, '--help').match(/(?<=^ {2})--[\w-]+/gm));
  expect([commands.length, flags.filter((flag) => !read('docs/commands.md').includes(`\`${flag}`))]).toEqual([
    10,
    [],
  ]);
});

test('every limit is stated', () => {
  expect(
    Object.entries(LIMITS).filter(
      ([, value]) =>
        !new RegExp(`(?<![\\d,])${value.toLocaleString('en')}(?![\\d,])`).test(read('docs/limits.md')),
    ),
  ).toEqual([]);
});

test('links between pages lead somewhere', () => {
  const targets = PAGES.flatMap((page) =>
    Array.from(
      read(page)
        .replace(/^```[^]*?^```|`[^`\n]*`/gm, '')
        .matchAll(/\]\((?!http)([^)#]+)/g),
      (match) => path.join(ROOT, path.dirname(page), match[1]),
    ),
  );
  expect([targets.length > 0, targets.filter((target) => !fs.existsSync(target))]).toEqual([true, []]);
});

test.each(['config', 'changelog'])('every field in the %s schema has a description for editors', (name) => {
  const undescribed = [];
  JSON.parse(read(`schemas/${name}.schema.json`), (key, value) => {
    if (key === 'properties') {
      undescribed.push(
        ...Object.keys(value).filter((field) => !value[field].description && !value[field].$ref),
      );
    }
    return value;
  });
  expect(undescribed).toEqual([]);
});
