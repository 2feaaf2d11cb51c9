import { Folder } from '../support/repo.js';
import { HOME } from '../support/samples.js';

const PARTS = ['lid', 'cord', 'spout', 'dial'];
const spelt = (template, text, pr, author) =>
  template
    .replaceAll('TEXT', text)
    .replaceAll('URL', `${HOME}/pull/NUM`)
    .replaceAll('NUM', pr)
    .replaceAll('WHO', author);

function added(template, ...flags) {
  const entries = PARTS.map(
    (part, index) => `- ${spelt(template, `Mend the ${part}`, index + 1, `maker${index}`)}\n`,
  );
  const folder = new Folder({ 'CHANGELOG.md': `## Unreleased\n\n${entries.join('')}` });
  const output = folder.ok('add', 'fixed', 'Oil the hinge', ...flags);
  return { output, entry: folder.read().trimEnd().split('\n').at(-1).slice(2) };
}

test.each([
  'TEXT (#NUM, @WHO)',
  'TEXT (@WHO [#NUM](URL)).',
  'TEXT. [#NUM](URL) by [@WHO](https://github.com/WHO).',
  'TEXT - by @WHO in URL',
  '[#NUM](URL): TEXT - [@WHO](https://github.com/WHO).',
  'TEXT, siehe #NUM (@WHO)',
  'TEXT. :pr:`NUM` :user:`WHO`',
  'TEXT (GH#NUM) (@WHO)',
])('add fills in %s', (template) => {
  expect(added(template, '--pr', '41', '--author', 'guest').entry).toBe(
    spelt(template, 'Oil the hinge', 41, 'guest'),
  );
});

test.each([
  ['TEXT (#NUM, @WHO)', ['--pr', '41'], 'Oil the hinge (#41)'],
  ['TEXT (@WHO #NUM).', ['--pr', '41'], 'Oil the hinge (#41).'],
  ['TEXT (#NUM, @WHO)', ['--author', 'guest'], 'Oil the hinge (@guest)'],
  ['TEXT, and closes #1NUM (#NUM)', ['--pr', '41'], 'Oil the hinge (#41)'],
  ['TEXT (#NUM).', [], 'Oil the hinge.'],
])('of %s, what %j does not fill is left out', (template, flags, expected) =>
  expect(added(template, ...flags).entry).toBe(expected),
);

test('a flag that has no place is mentioned', () =>
  expect(added('TEXT (#NUM)', '--author', 'guest').output).toContain('--author was left out'));

test('recent releases outvote old ones', () => {
  const release = (version, form) =>
    `## ${version}\n\n${PARTS.map((part, index) => `${form.replace('%', `Mend the ${part}`).replace('N', index + 1)}\n`).join('')}\n`;
  const folder = new Folder({
    'CHANGELOG.md':
      release('3.0.0', '- % [#N]') + release('2.0.0', '* % (#N)') + release('1.0.0', '* % (#N)'),
  });
  folder.ok('add', 'fixed', 'Oil the hinge', '--pr', '41');
  expect(folder.read()).toMatch(/^- Oil the hinge/m);
});
