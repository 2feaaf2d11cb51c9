import { Folder, idsOf, Repo } from '../support/repo.js';
import { edit, HOME, OPEN_ENTRY, releases, SAMPLE } from '../support/samples.js';

const holding = (text) => new Folder({ 'CHANGELOG.md': text });
function after(text, ...args) {
  const folder = holding(text);
  folder.ok(...args);
  return folder.read();
}
const DATE = ['--date', '2025-11-30'];

describe('release', () => {
  test.each([
    ['v1.0.0 (2025-01-06)', 'v1.1.0 (2025-11-30)'],
    ['1.0.0 (6th January, 2025)', '1.1.0 (30th November, 2025)'],
    ['kettle 1.0.0', 'kettle 1.1.0'],
    ['1.0.0 / 2025/01/06', '1.1.0 / 2025/11/30'],
  ])('above "%s" writes "%s"', (old, heading) => {
    expect(after(releases('Unreleased', old), 'release', 'minor', ...DATE)).toContain(
      `## ${heading}\n\n- Add part 0\n`,
    );
  });

  test('takes its number from a development heading', () => {
    expect(after(releases('1.4.0-wip', '1.0.0'), 'release')).toBe(releases('1.4.0', '1.0.0'));
  });

  test('--roll-up gathers the prereleases', () => {
    const text = releases('Unreleased', '1.1.0-rc.2', '1.1.0-rc.1', '1.0.0');
    const { releases: shown } = holding(after(text, 'release', '1.1.0', '--roll-up')).json(['show', '--all']);
    const out = shown.filter(({ unreleased }) => !unreleased);
    expect(out.map(({ version, groups }) => [version, groups[0].entries.length])).toEqual([
      ['1.1.0', 3],
      ['1.0.0', 1],
    ]);
  });

  test('wants --allow-empty for a release of nothing', () => {
    const text = edit(SAMPLE, `### Added\n\n${OPEN_ENTRY}\n`, '');
    expect(holding(text).refusal(['release', 'patch'])).toContain('--allow-empty');
    expect(after(text, 'release', 'patch', '--allow-empty', ...DATE)).toContain('## [2.1.1] - 2025-11-30\n');
  });

  test.each(['Add your entry here', '_Describe your change here_'])(
    'keeps the prompt "%s" open',
    (prompt) => {
      const folder = holding(edit(SAMPLE, OPEN_ENTRY, `${OPEN_ENTRY}- ${prompt}\n`));
      folder.ok('release', 'minor');
      expect(['latest', 'unreleased'].map((name) => folder.ok('show', name).includes(prompt))).toEqual([
        false,
        true,
      ]);
    },
  );

  test('strands no entry in a second Unreleased', () => {
    const folder = holding(releases('Unreleased', 'Unreleased', '1.0.0'));
    folder.ok('release', '1.1.0');
    expect(
      folder
        .ok('show', '1.1.0')
        .match(/part \d/g)
        .sort(),
    ).toEqual(['part 0', 'part 1']);
  });

  test('advances the comparison in the body, which lint checks', () => {
    const section = (name, from, to) =>
      `## ${name}\n\n[Full Changelog](${HOME}/compare/${from}...${to})\n\n- Add ${name}\n`;
    const text = [
      section('Unreleased', 'v1.1.0', 'HEAD'),
      section('1.1.0', 'v1.0.0', 'v1.1.0'),
      releases('1.0.0'),
    ].join('\n');
    expect(after(text, 'release', '1.2.0')).toContain(
      `## 1.2.0\n\n[Full Changelog](${HOME}/compare/v1.1.0...v1.2.0)`,
    );
    expect(idsOf(holding(edit(text, '...v1.1.0', '...v1.0.0')).json(['lint']))).toEqual(['link-target']);
  });

  test('one odd link does not outvote the rest', () => {
    const repo = new Repo({ 'CHANGELOG.md': edit(SAMPLE, 'v2.0.0...v2.1.0', '2.0.0...2.1.0') });
    for (const tag of ['v2.0.0', 'v2.1.0']) repo.git('tag', tag);
    repo.ok('release', '2.2.0');
    expect(repo.read()).toContain(`[2.2.0]: ${HOME}/compare/v2.1.0...v2.2.0\n`);
  });
});

describe('add follows the file in', () => {
  const file = (entry, group = '') =>
    `## Unreleased\n\n## 1.0.0\n\n${group}${[1, 2, 3].map((number) => `- ${entry.replaceAll('%', number)}\n`).join('')}`;

  test.each([`Mind cup % ([#%](${HOME}/pull/%))`, `[#%](${HOME}/pull/%): Mind cup %`, 'Mind cup % (GH-%)'])(
    'citing, as in %s',
    (entry) => {
      expect(after(file(entry), 'add', 'fixed', 'Mind cup 7', '--pr', '7')).toContain(
        `## Unreleased\n\n- ${entry.replaceAll('%', 7)}\n`,
      );
    },
  );

  test('naming groups', () => {
    expect(after(file('Mind cup %', '### Bug fixes\n\n'), 'add', 'fixed', 'Seal')).toContain(
      '## Unreleased\n\n### Bug fixes\n\n- Seal\n',
    );
  });
});

describe('show', () => {
  test('A..B gives the releases after A, up to B', () => {
    const { releases: shown } = holding(releases('1.3.0', '1.2.0', '1.1.0', '1.0.0')).json([
      'show',
      '1.0.0..1.2.0',
    ]);
    expect(shown.map(({ version }) => version)).toEqual(['1.2.0', '1.1.0']);
  });

  test('does not stop silently at a stray heading', () => {
    const { stdout, stderr } = holding(releases('1.1.0', 'Upgrading', '1.0.0')).run(['show', '1.1.0']);
    expect(stdout + stderr).toContain('Upgrading');
  });
});

test.each([['show', 'latest'], ['add', 'added', 'Pour'], ['release', '2.0.0'], ['rules']])(
  '%s warns of text in another code page',
  (...args) => {
    const cyrillic = Buffer.from('c4eee1e0e2ebe5ed20f0e5e6e8ec20efeee4eee3f0e5e2e0', 'hex');
    const folder = holding(Buffer.concat([Buffer.from(`${releases('Unreleased', '1.0.0')}- `), cyrillic]));
    expect(folder.run(args)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/CHANGELOG\.md.*UTF-8/),
    });
  },
);

test.each([
  [['1.1.0 - 2099-01-01', '1.0.0 - 2025-01-06'], ['release-date']],
  [['1.2.0 - 2024-01-04', '1.1.0 - 2024-12-20', '1.0.0 - 2024-11-06'], ['release-date']],
  [['2.0.0 - 2024-06-01', '1.0.1 - 2025-01-04', '1.0.0 - 2024-01-06'], []],
  [['2025.3.1-2', '2025.3.1', '2025.2.1'], []],
])('the dates and order of %j raise %j', (headings, ids) => {
  expect(idsOf(holding(releases(...headings)).json(['lint']))).toEqual(ids);
});
