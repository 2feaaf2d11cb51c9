import fc from 'fast-check';
import { builtInRules } from '../rules/index.js';
import { resolveSettings } from '../src/config/settings.js';
import { parse } from '../src/index.js';
import { haveSameFrame } from '../src/lint/frame.js';
import { runRules } from '../src/lint/run.js';
import { change, editing } from './support/change.js';
import { idsOf } from './support/repo.js';
import { NO_PROJECT } from './support/rules.js';
import { edit, HOME, NEW_ENTRY, SAMPLE, STALE_FOOTER, withEntry } from './support/samples.js';

describe('a change to the notes of Unreleased', () => {
  test('leaves the frame as it was', () => {
    expect(haveSameFrame(parse(SAMPLE), parse(withEntry(`${NEW_ENTRY}\n### Fixed\n\n- Fix the lid\n`)))).toBe(
      true,
    );
  });

  const comparison = (to) => `\n**Full Changelog**: ${HOME}/compare/v2.0.0...${to}\n`;
  const bare = `## [Unreleased]\n[Unreleased]: ${HOME}/compare/v1.0.0...HEAD\n\n## [1.0.0]\n\n- Boil water\n\n[1.0.0]: ${HOME}/releases/tag/v1.0.0\n`;
  const silenced = withEntry('\n<!-- lint disable link-target -->\n', STALE_FOOTER);
  test.each([
    ['also breaks a link', SAMPLE, withEntry(NEW_ENTRY, STALE_FOOTER), 'link-target'],
    [
      'also breaks a date',
      SAMPLE,
      withEntry(NEW_ENTRY, edit(SAMPLE, '2025-06-02', '2025-06-31')),
      'release-date',
    ],
    ['adds a wrong comparison', SAMPLE, withEntry(NEW_ENTRY + comparison('HEAD')), 'link-target'],
    [
      'defines a label again',
      SAMPLE,
      withEntry(`\n[2.0.0]: https://example.com\n\n${NEW_ENTRY}`),
      'link-duplicate',
    ],
    ['swallows the definition below', bare, edit(bare, ']\n[', `]\n${NEW_ENTRY}[`), 'link-missing'],
    ['drops a lint comment', silenced, withEntry(NEW_ENTRY, STALE_FOOTER), 'link-target'],
  ])('is still linted in full if it %s', (_, base, text, ruleId) => {
    expect(idsOf(editing(text, base).gate())).toContain(ruleId);
  });

  const moved = edit(SAMPLE, 'example/kettle/compare/v2.1.0', 'tea/kettle/compare/v2.1.0');
  const manifest = (owner) => JSON.stringify({ repository: `${owner}/kettle` });

  test('is still linted in full if package.json names another repository', () => {
    const repo = change(
      { 'package.json': manifest('example'), 'CHANGELOG.md': withEntry(NEW_ENTRY, moved) },
      { 'package.json': manifest('tea'), 'CHANGELOG.md': moved },
    );
    expect(idsOf(repo.gate())).toEqual(['link-repository']);
  });

  test('is still linted in full if the file moves to another package', () => {
    const repo = change(
      { 'old/CHANGELOG.md': null, 'new/CHANGELOG.md': withEntry(NEW_ENTRY, moved) },
      {
        'old/package.json': manifest('tea'),
        'new/package.json': manifest('example'),
        'old/CHANGELOG.md': moved,
      },
    );
    expect(idsOf(repo.gate())).toEqual(['link-repository']);
  });
});

test('rules that read only the frame say the same of files that have the same one', () => {
  const levels = builtInRules().map(({ id, meta }) => [id, meta.readsFrameOnly ? 'error' : 'off']);
  const { rules, style } = resolveSettings({ rules: Object.fromEntries(levels) }, {}, () => undefined);
  const said = (changelog) =>
    runRules(changelog, rules, style, { project: NO_PROJECT }).map(({ message }) => message.message);

  const usual = fc.constantFrom('', '', '- Add a timer', '- Fix the lid', '### Added', 'Some words.');
  const odd = fc.constantFrom(
    '## Notes',
    '### 1.5.0',
    '## [3.0.0] - 2026-02-30',
    '[2.0.0]: https://example.com',
    '- [1.0.0]: https://example.com',
    `Full Changelog: ${HOME}/compare/v1.0.0...HEAD`,
    '<!-- lint disable -->',
    '<!--',
    '```',
  );
  const notes = fc.array(fc.oneof({ arbitrary: usual, weight: 5 }, { arbitrary: odd, weight: 1 }), {
    maxLength: 4,
  });
  const below = fc.subarray([
    `[Unreleased]: ${HOME}/compare/v1.0.0...HEAD`,
    '',
    '## [2.0.0] - 2025-06-31\n\n- Measure water\n',
    '## Notes\n\nSome words.\n',
    '### Kettle 2.5\n\n- Whistle\n',
    `## [1.0.0] - 2025-08-01\n\n- Boil water\n\n## Notes\n\nFull Changelog: ${HOME}/compare/v0.9.0...v2.0.0\n`,
    '## [0.9.0] - 2025-01-01\n\n- Hold water\n',
    `[2.0.0]: ${HOME}/compare/v0.9.0...v2.0.0`,
  ]);

  let withFaults = 0;
  fc.assert(
    fc.property(notes, notes, below, (old, changed, rest) => {
      const [before, after] = [old, changed].map((lines) =>
        parse(['## [Unreleased]', ...lines, ...rest, ''].join('\n')),
      );
      if (!haveSameFrame(before, after)) return;
      const messages = said(before);
      if (messages.length > 0) withFaults++;
      expect(said(after)).toEqual(messages);
    }),
    { seed: 20_260_131, numRuns: 1000 * (process.env.MORE_RUNS ?? 1) },
  );
  expect(withFaults).toBeGreaterThan(100);
});
