import { isRecord } from '../collections.js';
import { readData } from '../syntax/data.js';
import { nameOf } from '../syntax/paths.js';

const DEVELOPMENT_GROUP =
  '(?:dev|develop|development|tests?|testing|lint|linting|docs?|typing|mypy|coverage|ci|bench|benchmarks?)';

/** The keys of each manifest that users never see, as patterns for a path of keys joined by spaces. */
const DEVELOPMENT_KEYS: Record<string, string[]> = {
  'package.json': [
    'devDependencies|devEngines|packageManager|volta|changelog-lint',
    'jest|ava|mocha|nyc|c8|tap|eslintConfig|eslintIgnore|prettier|xo|standard|stylelint|remarkConfig|knip|size-limit|tsd',
    'husky|lint-staged|simple-git-hooks|commitlint|renovate|release|release-it|auto-changelog',
    // Users run the install scripts, and get what the others here make.
    'scripts (?!(?:pre|post)?(?:install|uninstall|start|pack|prepare|publish|publishOnly|(?:build|compile|bundle)(?:[:_-](?!(?:docs?|tests?|watch|clean|storybook|examples?|site)\\b).*)?)$).+',
  ],
  'Cargo.toml': [
    '(?:target .+ )?dev[-_]dependencies|bench|test|example|badges',
    '(?:workspace )?lints|profile (?:dev|test|bench)',
    '(?:package|workspace) metadata (?:docs|release|cargo[-_].+|playground|typos)',
  ],
  'pyproject.toml': [
    `dependency-groups|project optional-dependencies ${DEVELOPMENT_GROUP}`,
    // A build backend's tables decide what users get. Every other tool's are the developers'.
    'tool (?!(?:setuptools\\w*|poetry.*|hatch|flit|pdm|uv|rye|maturin|scikit-build|meson-python|cibuildwheel|py-build-cmake|mypyc|cython|versioneer|versioningit|distutils|briefcase|whey|sip)$)\\S+',
    'tool (?:poetry|pdm|uv|rye) dev-dependencies|tool poetry group (?!main\\b).+|tool hatch envs|tool pdm scripts',
  ],
  'pubspec.yaml': ['dev_dependencies|dependency_overrides'],
  'composer.json': [
    'require-dev|autoload-dev|scripts-descriptions|config',
    'scripts (?!post-(?:create-project-cmd|root-package-install)$).+',
  ],
};

export function isManifest(file: string): boolean {
  return Object.hasOwn(DEVELOPMENT_KEYS, nameOf(file));
}

/** Whom a change to a manifest concerns. One that is new or gone concerns users. */
export function manifestChange(
  file: string,
  before: string | undefined,
  after: string | undefined,
): 'development' | 'users' | 'unreadable' {
  if (before === undefined || after === undefined) return 'users';
  const sides = [readData(file, before), readData(file, after)];
  if (!sides.every(isRecord)) return 'unreadable';
  const isDevelopment = new RegExp(`^(?:${DEVELOPMENT_KEYS[nameOf(file)]?.join('|') ?? ''})$`);
  // The order of keys counts only where it decides which file an import gets.
  const seenByUsers = (value: unknown, path: string[]): string[] => {
    if (isDevelopment.test(path.join(' '))) return [];
    if (!isRecord(value) || value instanceof Date) return [JSON.stringify([path, value])];
    const keys = Object.keys(value);
    const isOrdered = /^(?:exports|imports|typesVersions)$/.test(path[0] ?? '');
    return (isOrdered ? keys : keys.sort()).flatMap((key) => seenByUsers(value[key], [...path, key]));
  };
  const [old, now] = sides.map((side) => seenByUsers(side, []).join('\n'));
  return old === now ? 'development' : 'users';
}
