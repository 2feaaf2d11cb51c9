import { idsOf, Repo } from '../support/repo.js';
import { linked } from '../support/samples.js';

function tagged(text, ...tags) {
  const repo = new Repo({ 'CHANGELOG.md': text });
  for (const tag of tags) repo.commit().git('tag', tag);
  return repo;
}

test('one odd link teaches no prefix that the tags deny', () => {
  const repo = tagged(
    linked('1.2.0', '1.1.0 /compare/x-1.0.0...x-1.1.0', '1.0.0'),
    'v1.0.0',
    'v1.1.0',
    'v1.2.0',
  );
  repo.run(['links', '--fix']);
  const { messages } = repo.json(['links']);
  expect(idsOf({ messages })).toContain('link-missing');
  expect(repo.read() + JSON.stringify(messages)).not.toContain('x-1.2.0');
});

test('no fix links to a past tag that git lacks', () => {
  const text = linked('1.3.0 /compare/v1.1.0...v1.3.0', '1.2.0', '1.1.0 /compare/v1.0.0...v1.1.0', '1.0.0');
  const repo = tagged(text, 'v1.0.0', 'v1.1.0', 'v1.3.0');
  repo.run(['links', '--fix']);
  expect(repo.read()).toBe(text);
});

test('a base that history confirms is left alone', () => {
  const text = linked('1.2.0 /compare/v1.0.0...v1.2.0', '1.1.0 /compare/v1.0.0...v1.1.0', '1.0.0');
  expect(idsOf(tagged(text, 'v1.0.0', 'v1.1.0', 'v1.2.0').json(['links']))).toEqual(['link-target']);

  const repo = tagged(text, 'v1.0.0').branch();
  repo.git('tag', 'v1.1.0');
  repo.git('checkout', '-q', 'main');
  repo.commit({ 'a.js': 'a' }).git('tag', 'v1.2.0');
  expect(idsOf(repo.json(['links']))).toEqual([]);
});
