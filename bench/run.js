// Prints the table in docs/measurements.md, which gives the method.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { generate } from './changelogs.js';

const RUNS = 21;
const root = path.resolve(import.meta.dirname, '..');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'changelog-bench-'));
const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: '1' };
const ENTRY = '- Add a keep-warm mode\n';

/** `base` is committed to main, and each of `heads` in turn to a branch. */
function repository(name, base, ...heads) {
  const cwd = path.join(scratch, name);
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=bench', '-c', 'user.email=bench@example.com', ...args], {
      cwd,
      env,
    });
  fs.mkdirSync(cwd);
  git('init', '-q');
  for (const [index, files] of [base, ...heads].entries()) {
    if (index < 2) git('checkout', '-q', '-b', index === 0 ? 'main' : 'feature');
    for (const [file, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(cwd, file)), { recursive: true });
      fs.writeFileSync(path.join(cwd, file), text);
    }
    git('add', '-A');
    git('commit', '-q', '-m', 'Work');
  }
  return cwd;
}

function run(cwd, args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 1e9,
  });
  if (status !== 0) {
    throw new Error(`${args.join(' ')} exited with ${status}: ${stdout.slice(0, 500)}${stderr}`);
  }
  return { elapsed: performance.now() - start, stderr };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Milliseconds and peak memory for each command. They take turns, so that a busy moment slows them alike. */
function measure(commands) {
  const rounds = Array.from({ length: RUNS }, () => commands.map(([cwd, args]) => run(cwd, args).elapsed));
  return commands.map(([cwd, args], index) => {
    const { stderr } = run(cwd, ['--require', path.join(root, 'bench', 'peak-memory.cjs'), ...args]);
    const ms = median(rounds.map((round) => round[index]));
    return { ms, text: `${Math.round(ms)} ms, ${Math.round(stderr.split('\n').at(-1) / 1024)} MB` };
  });
}

const cli = path.join(root, 'dist', 'cli.cjs');
const gate = [cli, 'gate', '--base', 'main'];
const parseWith = (name, call) => [
  '--input-type=module',
  '-e',
  `import * as tool from '${import.meta.resolve(name)}'; import fs from 'node:fs'; const text = fs.readFileSync('CHANGELOG.md', 'utf8'); ${call}`,
];
const TOOLS = [
  ['`lint`', [cli, 'lint']],
  ['`gate`', gate],
  ['`add --dry-run`', [cli, 'add', 'fixed', 'Stop the lid from squeaking', '--dry-run']],
  ['keep-a-changelog, parse only', parseWith('keep-a-changelog', 'tool.parser(text)')],
  [
    '@metamask/auto-changelog, parse only',
    parseWith(
      '@metamask/auto-changelog',
      "tool.parseChangelog({ changelogContent: text, repoUrl: 'https://github.com/example/kettle' })",
    ),
  ],
];

const sizes = [50, 300, 3000].map((kB) =>
  repository(
    `${kB}`,
    { 'CHANGELOG.md': generate(kB * 1000) },
    { 'CHANGELOG.md': generate(kB * 1000, ENTRY), 'a.js': 'a' },
  ),
);
console.log('| | 50 kB | 300 kB | 3 MB |\n| --- | --- | --- | --- |');
const columns = sizes.map((cwd) => measure(TOOLS.map(([, args]) => [cwd, args])));
for (const [index, [name]] of TOOLS.entries()) {
  const cells = columns.map((column) => {
    const { ms, text } = column[index];
    return index === 0 ? text : `${text} (${(ms / column[0].ms).toFixed(1)}×)`;
  });
  console.log(`| ${name} | ${cells.join(' | ')} |`);
}

const packages = (amount, files) =>
  Object.fromEntries(
    Array.from({ length: amount }, (_, index) =>
      Object.entries(files).map(([file, text]) => [`packages/p${index}/${file}`, text]),
    ).flat(),
  );
const monorepo = repository(
  'monorepo',
  packages(500, { 'CHANGELOG.md': generate(1000) }),
  packages(20, { 'CHANGELOG.md': generate(1000, ENTRY), 'a.js': 'a' }),
);
console.log(`\n\`gate\` with 20 of 500 packages changed: ${measure([[monorepo, gate]])[0].text}`);

const fragment = (number) => [`changelog.d/${number}.md`, `### Added\n\n- Add mode ${number}\n`];
const withFragments = (amount) =>
  repository(
    `fragments-${amount}`,
    {
      '.changelog-lint.json': '{ "fragments": "changelog.d" }',
      'CHANGELOG.md': generate(50_000),
      ...Object.fromEntries(Array.from({ length: amount }, (_, index) => fragment(index))),
    },
    Object.fromEntries([fragment(amount), ['a.js', 'a']]),
  );
const [few, many] = measure([10, 1000].map((amount) => [withFragments(amount), gate]));
console.log(
  `\`gate\` with 10 pending fragments: ${few.text}; with 1,000: ${many.text} (${(many.ms / few.ms).toFixed(1)}×)`,
);

const entries = (amount) => Array.from({ length: amount }, (_, index) => `- Add mode ${index}\n`).join('');
const history = repository(
  'history',
  ...Array.from({ length: 201 }, (_, index) => ({
    'CHANGELOG.md': generate(50_000, entries(index)),
    'a.js': `${index}`,
  })),
);
const { elapsed } = run(history, [cli, 'replay', '--last', '200']);
console.log(`\`replay\` of 200 changes that each edit a 50 kB changelog: ${(elapsed / 1000).toFixed(1)} s`);
console.log(
  `Node ${process.version}, ${os.cpus().length} cores of ${os.cpus()[0].model}; node -e 0 takes ${run(scratch, ['-e', '0']).elapsed.toFixed(0)} ms`,
);
fs.rmSync(scratch, { recursive: true });
