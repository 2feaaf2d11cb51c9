import fs from 'node:fs';
import { CLI, Folder, Repo } from '../support/repo.js';
import {
  CODE,
  edit,
  NEW_ENTRY,
  PROJECT,
  SAMPLE,
  SAMPLE_JSON,
  STALE_FOOTER,
  withEntry,
} from '../support/samples.js';

const accented = (text) => edit(text, 'green tea', 'thé “vert”');
const windows1252 = (text) => Buffer.from(text.replace('“', '\x93').replace('”', '\x94'), 'latin1');
const bytesOf = (folder) => fs.readFileSync(folder.path('CHANGELOG.md')).toString('hex');

describe.each([
  ['a BOM and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
  ['mixed line ends', (text) => Buffer.from(text.replace(/^#.*/gm, '$&\r'))],
  ['UTF-16 LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16 BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['Windows-1252', windows1252],
  ['a stray byte in UTF-8', (text) => Buffer.concat([Buffer.from('\xff\n\n', 'latin1'), Buffer.from(text)])],
  ['decomposed accents', (text) => Buffer.from(text.normalize('NFD'))],
  ['no-break spaces', (text) => Buffer.from(text.replace(/^(#+) /gm, '$1\u00a0'))],
  ['tabs', (text) => Buffer.from(text.replace(/^(#+) /gm, '$1\t'))],
])('with %s', (_, save) => {
  test('a fix and an entry keep every other byte', () => {
    const folder = new Folder({ 'CHANGELOG.md': save(accented(STALE_FOOTER)) });
    folder.ok('--fix');
    folder.ok('add', 'added', 'Add a keep-warm mode (#21)');
    expect(bytesOf(folder)).toBe(save(accented(withEntry())).toString('hex'));
  });

  test('saving anew is no entry', () => {
    expect(
      new Repo({ 'CHANGELOG.md': accented(SAMPLE) })
        .branch({ ...CODE, 'CHANGELOG.md': save(accented(SAMPLE)) })
        .verdict(),
    ).toBe('missing');
  });
});

test('text that the encoding lacks is refused', () => {
  expect(
    new Folder({ 'CHANGELOG.md': windows1252(accented(SAMPLE)) }).refusal(['add', 'added', 'Add 茶']),
  ).toMatch(/Windows-1252.*茶.*UTF-8/);
});

test('UTF-16 without a BOM is named', () => {
  expect(new Folder({ 'CHANGELOG.md': Buffer.from(SAMPLE, 'utf16le') }).refusal([])).toContain(
    'byte-order mark',
  );
});

test('groups in another language are found by kind', () => {
  const folder = new Folder({ 'CHANGELOG.md': '## Unveröffentlicht\n\n### Behoben\n\n- Deckel\n' });
  folder.ok('add', 'fixed', 'Kabel');
  expect(folder.read()).toMatch(/- Deckel\n- Kabel\n$/);
});

describe('limits', () => {
  const PARSING = ['--rule', 'entry-length=warn'];
  test.each([
    ['size', { 'CHANGELOG.md': 'x'.repeat(10_000_001) }, []],
    ['lines', { 'CHANGELOG.md': '\n'.repeat(250_002) }, []],
    ['nesting', { 'CHANGELOG.md': `${'> '.repeat(65)}x` }, []],
    ['nesting in JSON', { 'changelog.json': '['.repeat(50_000) }, []],
    ['marks in a paragraph', { 'CHANGELOG.md': withEntry(`- ${'*a '.repeat(1001)}\n`) }, PARSING],
    ['marks in many', { 'CHANGELOG.md': withEntry(`- ${'[a '.repeat(600)}\n`.repeat(10)) }, PARSING],
    ['messages', { 'CHANGELOG.md': withEntry('- Fixes\n'.repeat(20_000)) }, []],
    ['lint comments', { 'CHANGELOG.md': '<!-- lint enable -->\n'.repeat(1001) + STALE_FOOTER }, []],
  ])('%s', (_, files, flags) =>
    expect(new Folder(files).refusal(flags)).toMatch(
      /(CHANGELOG\.md|changelog\.json)\S* is past the limit of \d/,
    ),
  );
});

describe('faults', () => {
  const onPosix = process.platform === 'win32' ? test.skip : test;
  const inShell = (folder, script) => folder.exec('bash', ['-c', script, process.execPath, CLI]);

  onPosix('a write that cannot finish leaves both files whole', () => {
    const json = SAMPLE_JSON + ' '.repeat(4000);
    const folder = new Folder({ 'CHANGELOG.md': SAMPLE, 'changelog.json': json });
    const { status, stderr } = inShell(folder, 'ulimit -f 2; "$0" "$1" add added Glow');
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/Cannot write changelog\.json.*No file was changed/),
    ]);
    expect([folder.read(), folder.read('changelog.json'), fs.readdirSync(folder.dir).length]).toEqual([
      SAMPLE,
      json,
      2,
    ]);
  });

  onPosix('a write keeps the mode', () => {
    const folder = new Folder(PROJECT);
    fs.chmodSync(folder.path('CHANGELOG.md'), 0o640);
    folder.ok('add', 'added', NEW_ENTRY);
    expect([folder.read(), fs.statSync(folder.path('CHANGELOG.md')).mode & 0o777]).toEqual([
      withEntry(),
      0o640,
    ]);
  });

  onPosix('a closed pipe is no pass', () => {
    const folder = new Folder({ 'CHANGELOG.md': withEntry(NEW_ENTRY.repeat(20_000)) });
    const { status, stderr } = inShell(folder, 'set -o pipefail; "$0" "$1" show --all | true');
    expect([status, stderr]).toEqual([2, expect.stringContaining('pipe was closed')]);
  });

  onPosix('a file that cannot be read is named', () => {
    const folder = new Folder();
    inShell(folder, 'mkfifo CHANGELOG.md');
    expect(folder.refusal(['CHANGELOG.md'])).toContain('Cannot read CHANGELOG.md');
  });

  onPosix.each(['text', 'json', 'github', 'sarif', 'gitlab'])(
    'control characters are spelled out in %s',
    (format) => {
      const bad = '\u001b[2J\u009b\u0007\u202e';
      const repo = new Repo(PROJECT).branch({
        ...CODE,
        [`${bad}/CHANGELOG.md`]: withEntry(`- Fixes ${bad.slice(-3)}\n`),
      });
      const { stdout } = repo.run(['gate', '--title', `Add ${bad}`, '--format', format]);
      expect(stdout + repo.ok('show', '--all', '--file', `${bad}/CHANGELOG.md`)).toContain('\\u009b');
      expect([...bad.replace('[2J', '')].filter((character) => stdout.includes(character))).toEqual([]);
    },
  );
});
