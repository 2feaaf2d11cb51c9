import { parse } from '../../src/index.js';
import { Folder } from '../support/repo.js';
import { HOME, open, releases, SAMPLE, SAMPLE_JSON, withEntry } from '../support/samples.js';

const versions = (text) => parse(text).releases.map(({ version }) => version);
const entries = (text) =>
  parse(text).releases.flatMap(({ groups }) =>
    groups.flatMap(({ name, entries }) => entries.map((entry) => [name, entry.text])),
  );

describe('release headings', () => {
  test.each([
    ['# 1.2.0', '1.2.0', null],
    ['#### **v1.2.0** (3rd March 2025)', '1.2.0', '2025-03-03'],
    ['1.2.0 / 2025-03-03\n===', '1.2.0', '2025-03-03'],
    ['## [1.2.0](https://example.com/compare/v1.1.0...v1.2.0) (2025/3/3)', '1.2.0', '2025-03-03'],
    ['## <a name="9.9"></a> 🎉 kettle 1.2rc1 — Mar. 3, 2025 ##', '1.2rc1', '2025-03-03'],
    ['## @example/kettle@1.2.0-beta.1+b7', '1.2.0-beta.1+b7', null],
    ['## [1.2.0/0.4.0] 2025‑03‑03', '1.2.0/0.4.0', '2025-03-03'],
    ['## 2025.03.03', '2025.03.03', null],
    ['## [2025.03.03] — week of 2025-03-03 to 2025-03-09', '2025.03.03', '2025-03-03'],
    ['## 2025-03-03, Version 1.2.0 (Current)', '1.2.0', '2025-03-03'],
    ['## Version 12 (3. März 2025)', '12', '2025-03-03'],
    ['## 1.2.0 - 03.04.2025', '1.2.0', '2025-04-03'],
    ['## 1.2.0 (2025年3月3日)', '1.2.0', '2025-03-03'],
    ["## What's new in 1.2", '1.2', null],
    ['## 1.2.0\n\n_Released: March 3, 2025_', '1.2.0', '2025-03-03'],
    ['## 2025.03.03, Version 1.2.0', '1.2.0', '2025-03-03'],
    ['## kettle 122', '122', null],
    ['### Changes between 1.1 and 1.2 [3 Mar 2025]', '1.2', '2025-03-03'],
    ['## 2025-03-03', '2025-03-03', '2025-03-03'],
    ['**Version 1.2.0 (March 2025)**', '1.2.0', null],
    ['Version 1.2.0 (2025-03-03)', '1.2.0', '2025-03-03'],
  ])('%j', (heading, version, date) => {
    expect(parse(`${heading}\n\n- Boil\n`).releases).toMatchObject([
      { version, date, unreleased: false, entries: [{ text: 'Boil' }] },
    ]);
  });

  test.each([
    'UNRELEASED',
    '[Unreleased] - ReleaseDate',
    'Unreleased changes',
    'main',
    'Upcoming',
    '[Current] — week of 2025-03-03',
    '1.3.0 (Next)',
    '1.3.0 - TBD',
    'kettle v1.3.x (unreleased)',
    '1.3.0 (Yet to be released)',
    'Unveröffentlicht',
    'x.x.x',
    'Version X.Y.Z (YYYY-MM-DD)',
    'Kettle v?.?.?',
    'Kettle 1.xx.x (xxxx-xx-xx)',
  ])('%j is open', (heading) =>
    expect(parse(releases(heading, '1.2.0')).releases).toMatchObject([
      { unreleased: true, date: null },
      { unreleased: false },
    ]),
  );

  test.each([
    '### Python 3.12',
    '### 2.5x faster',
    '### Next steps',
    '### Main',
    '## Upgrading to 2.0',
    '## Upgrading to X.Y.Z',
    '## 2024',
    '## 1.x',
    '> ## 2.0.0',
    '```\n## 2.0.0\n```',
    '<!--\n## 2.0.0\n-->',
    '    ## 2.0.0',
  ])('%j is none', (block) => expect(versions(`## 1.2.0\n\n${block}\n`)).toEqual(['1.2.0']));

  test('front matter holds none, and a rule is no front matter', () => {
    expect(versions(`---\nversion: 9.9\n---\n${releases('1.0')}`)).toEqual(['1.0']);
    expect(versions(`---\n${releases('2.0')}\n---\n${releases('1.0')}`)).toEqual(['2.0', '1.0']);
  });

  test('other dates settle day and month', () => {
    expect(parse(releases('2.0 - 03/04/2025', '1.0 - 01/25/2025')).releases[0].date).toBe('2025-03-04');
  });

  test('a yank', () => expect(parse(releases('[1.0] - 2025-01-01 [YANKED]')).releases[0].yanked).toBe(true));
});

describe('entries', () => {
  test('an item with all that is under it', () => {
    expect(entries(open('Boil\n  faster\n  - Twice\n\n  More.', 'Beep'))).toEqual([
      ['Added', 'Boil\nfaster\n- Twice\n\nMore.'],
      ['Added', 'Beep'],
    ]);
  });

  test('a sub-heading with prose, but not with a list', () => {
    expect(entries('## 1.0\n### Added\n#### Boil\nFast.\n#### Lid\n- Lock\n')).toEqual([
      ['Added', 'Boil\nFast.'],
      ['Lid', 'Lock'],
    ]);
  });

  test('groups as labels, and at the level of the release', () => {
    expect(
      entries(
        '## 1.0\n- a\n\n**Fixed**\n- b\n\nEnhancements:\n1. c\n## Features\n- d\n## Contributing\n- e\n',
      ),
    ).toEqual([
      [null, 'a'],
      ['Fixed', 'b'],
      ['Enhancements', 'c'],
      ['Features', 'd'],
    ]);
  });

  test.each([
    'Nothing.',
    'nothing yet!',
    '_No changes yet._',
    'None',
    'N/A',
    'TBD',
    'TODO',
    '...',
    'Your contribution here.',
    '<!-- x -->',
    '',
  ])('%j is none', (text) => {
    expect(entries(open(text))).toEqual([]);
  });

  test.each(['None of the lids leak', 'TODO lists are kept', 'Nothing is lost on a crash'])(
    '%j is one',
    (text) => {
      expect(entries(open(text))).toHaveLength(1);
    },
  );

  test('remark reads one on request, in the positions of the file', () => {
    const changelog = parse(`\ufeff${withEntry('- See *[2.0.0]*\n')}`);
    const [, entry] = changelog.unreleased.entries;
    const [, emphasis] = changelog.parse(entry).children[0].children[0].children[0].children;
    expect(emphasis).toMatchObject({
      position: { start: { line: 8, column: 7 } },
      children: [{ type: 'linkReference' }],
    });
  });
});

describe('show', () => {
  const folder = new Folder({
    'changes.MD': `${SAMPLE.replace('(#15)', '([#15])')}[#15]: ${HOME}/pull/15\n`,
  });

  test('gives notes with the definitions that they use', () => {
    expect(folder.ok('show', 'latest')).toBe(
      `### Fixed\n\n- Fix boiling dry at altitude ([#15])\n\n[#15]: ${HOME}/pull/15\n`,
    );
    expect(folder.ok('show', 'v2.0.0')).toBe('### Changed\n\n- Measure water in millilitres (#9)\n');
  });

  test('gives JSON', () => {
    const group = { name: 'Added', entries: [{ text: 'Add a timer for green tea (#20)', line: 7 }] };
    expect(folder.json(['show', 'unreleased']).releases).toEqual([
      { version: null, unreleased: true, date: null, yanked: false, line: 3, groups: [group] },
    ]);
  });

  test('reads changelog.json', () => {
    expect(
      new Folder({ 'changelog.json': SAMPLE_JSON })
        .json(['show', '--all'])
        .releases.map(({ version }) => version),
    ).toEqual([null, '2.1.0', '2.0.0']);
  });

  test('names what there is for an unknown version', () =>
    expect(folder.refusal(['show', '3.0.0'])).toMatch(/3\.0\.0.*2\.1\.0/));
});

test('a paragraph is no entry beside a list, even one that holds only a placeholder', () => {
  const entriesOf = (body) =>
    parse(`## Unreleased\n\n### Fixed\n\n${body}\n\nSee the manual for more.\n`).releases[0].groups[0]
      .entries;
  expect([entriesOf('*').length, entriesOf('<!-- none -->').length]).toEqual([0, 1]);
});

test('a file without an extension may star its releases', () => {
  const text =
    '* 1.2.0 (2025-XX-XX)\n\n * beep\n\n* 1.1.0 (2025-02-01)\n\n * glow\n\n* 1.0.0 (2025-01-01)\n\n * boil\n';
  expect(parse(text, { file: 'CHANGELOG' }).releases).toMatchObject([
    { version: '1.2.0', unreleased: true, groups: [{ entries: [{ text: 'beep' }] }] },
    { version: '1.1.0', date: '2025-02-01' },
    { version: '1.0.0' },
  ]);
});

test.each([
  ['Features', 'Features'],
  ['Bug fixes  ', 'Bug fixes'],
  ['Fixed a few things as well', null],
  ['Kettles', null],
])('the bare line %j above a list names the group %j', (line, name) =>
  expect(parse(`## 1.0.0\n\n${line}\n- Beep\n`).releases[0].groups).toMatchObject([{ name }]),
);
