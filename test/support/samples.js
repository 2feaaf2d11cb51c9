export const HOME = 'https://github.com/example/kettle';
export const OPEN_ENTRY = '- Add a timer for green tea (#20)\n';
export const NEW_ENTRY = '- Add a keep-warm mode (#21)\n';
export const OLD_FIX = '- Fix boiling dry at altitude (#15)\n';
export const CODE = { 'lib/kettle.js': 'changed\n' };

export const SAMPLE = `# Changelog

## [Unreleased]

### Added

${OPEN_ENTRY}
## [2.1.0] - 2025-09-14

### Fixed

${OLD_FIX}
## [2.0.0] - 2025-06-02

### Changed

- Measure water in millilitres (#9)

[Unreleased]: ${HOME}/compare/v2.1.0...HEAD
[2.1.0]: ${HOME}/compare/v2.0.0...v2.1.0
[2.0.0]: ${HOME}/releases/tag/v2.0.0
`;

export const PROJECT = { 'CHANGELOG.md': SAMPLE, 'lib/kettle.js': 'original\n' };

/** Replaces text that must be there. */
export function edit(text, from, to) {
  if (!text.includes(from)) throw new Error(`The sample lacks ${from}`);
  return text.replace(from, () => to);
}

export const withEntry = (entry = NEW_ENTRY, text = SAMPLE) => edit(text, OPEN_ENTRY, OPEN_ENTRY + entry);
export const STRAY = '- Fix the lid sensor (#22)\n';
export const MISPLACED = edit(SAMPLE, OLD_FIX, OLD_FIX + STRAY);
export const STALE_FOOTER = edit(SAMPLE, 'v2.1.0...HEAD', 'v2.0.0...HEAD');
export const RELEASED = edit(
  edit(SAMPLE, '## [Unreleased]\n', '## [Unreleased]\n\n## [2.2.0] - 2025-11-30\n'),
  'v2.1.0...HEAD\n',
  `v2.2.0...HEAD\n[2.2.0]: ${HOME}/compare/v2.1.0...v2.2.0\n`,
);

export const SAMPLE_DATA = {
  current: { version: 'current', groups: { added: [{ title: 'Add a timer for green tea' }] } },
  releases: [
    {
      version: '2.1.0',
      date: '2025-09-14',
      groups: { fixed: [{ title: 'Fix boiling dry at altitude', icon: 'drop' }] },
    },
    {
      version: '2.0.0',
      date: '2025-06-02',
      groups: { changed: [{ title: 'Measure water in millilitres' }] },
    },
  ],
};
export const SAMPLE_JSON = `${JSON.stringify(SAMPLE_DATA, null, 2)}\n`;

export const lineOf = (text, part) => text.slice(0, text.indexOf(part)).split('\n').length;

/** An Unreleased section with these entries. */
export const open = (...entries) =>
  `## Unreleased\n\n### Added\n\n${entries.map((entry) => `- ${entry}\n`).join('')}`;

/** Releases with these headings, and an entry in each. */
export const releases = (...headings) =>
  headings.map((heading, index) => `## ${heading}\n\n- Add part ${index}\n`).join('\n');

/** One release with these groups, and an entry in each. */
export const groups = (...names) =>
  `## 1.0.0\n${names.map((name) => `\n### ${name}\n\n- Mind the ${name.length} cups\n`).join('')}`;

/** Bracketed releases, and a footer of `label path` pairs. A label alone has no definition. */
export function linked(...rows) {
  const pairs = rows.map((row) => row.split(' '));
  const footer = pairs
    .filter(([, url]) => url)
    .map(([label, url]) => `[${label}]: ${url.startsWith('/') ? HOME : ''}${url}\n`);
  return [releases(...pairs.map(([label]) => `[${label}]`)), footer.join('')].filter(Boolean).join('\n');
}
