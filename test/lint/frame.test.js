import { parse } from '../../src/index.js';
import { haveSameFrame } from '../../src/lint/frame.js';
import { change, editing } from '../support/change.js';
import { idsOf } from '../support/repo.js';
import { edit, HOME, NEW_ENTRY, SAMPLE, STALE_FOOTER, withEntry } from '../support/samples.js';

describe('a change to the notes of Unreleased', () => {
  test('leaves the frame as it was', () => {
    expect(haveSameFrame(parse(SAMPLE), parse(withEntry(`${NEW_ENTRY}\n### Fixed\n\n- Fix the lid\n`)))).toBe(
      true,
    );
  });

  const comparison = `\n**Full Changelog**: ${HOME}/compare/v2.0.0...HEAD\n`;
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
    ['adds a wrong comparison', SAMPLE, withEntry(NEW_ENTRY + comparison), 'link-target'],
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
