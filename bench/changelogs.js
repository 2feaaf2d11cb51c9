const HOME = 'https://github.com/example/kettle';
const GROUPS = ['Added', 'Changed', 'Fixed'];
const WORDS = 'lid spout timer base cord switch filter handle sensor display whistle scale'.split(' ');

/** A Keep a Changelog file of about this many bytes, which all three tools accept. */
export function generate(bytes, unreleased = '') {
  const sections = [];
  const versions = [];
  for (let size = 0, number = 0; size < bytes;) {
    const index = versions.length;
    const version = `${Math.floor(index / 100) + 1}.${Math.floor(index / 10) % 10}.${index % 10}`;
    const date = new Date(Date.UTC(2010, 0, 1 + index)).toISOString().slice(0, 10);
    const entry = () => {
      const [a, b] = [WORDS[++number % 12], WORDS[(number * 5) % 11]];
      return `- Keep the \`${a}\` working when the ${b} is replaced ([#${number}](${HOME}/pull/${number}))\n`;
    };
    const section = `## [${version}] - ${date}\n${GROUPS.map((name) => `\n### ${name}\n\n${entry()}${entry()}`).join('')}`;
    sections.unshift(section);
    versions.unshift(version);
    size += section.length + 75;
  }
  const links = versions.map((version, index) => {
    const previous = versions[index + 1];
    return `[${version}]: ${HOME}/${previous ? `compare/v${previous}...` : 'releases/tag/'}v${version}\n`;
  });
  const open = `## [Unreleased]\n${unreleased && `\n### Added\n\n${unreleased}`}`;
  return [
    '# Changelog\n',
    open,
    ...sections,
    `[Unreleased]: ${HOME}/compare/v${versions[0]}...HEAD\n${links.join('')}`,
  ].join('\n');
}
