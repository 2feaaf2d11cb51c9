import { NUMBERINGS } from '../src/changelog/numbering/index.js';
import { fitsScheme, type Scheme, schemeOf } from '../src/changelog/versions.js';
import { mostCommon } from '../src/collections.js';
import { defineRule } from '../src/lint/rule.js';

const scheme = (name: Scheme, description: string) => ({
  description,
  fits: (version: string) => fitsScheme(version, name),
});
const FORMATS = {
  ...NUMBERINGS,
  calver: scheme('calver', 'CalVer, such as 2026.1.0'),
  pep440: scheme('pep440', 'PEP 440, such as 1.2rc1'),
  other: scheme('other', 'a version'),
};

export default defineRule({
  id: 'version-format',
  meta: {
    description: 'A version does not follow the scheme.',
    help: 'Correct the version.',
    options: {
      scheme: {
        type: 'string',
        enum: ['auto', 'semver', 'calver', 'pep440', 'weekly', 'monthly'],
        default: 'auto',
        description: 'With `auto`, the scheme that most of the versions follow.',
      },
    },
  },
  check({ changelog: { released }, options, report }) {
    const usual = () => mostCommon(released.map(({ version }) => schemeOf(version ?? ''))) ?? 'other';
    const { fits, description } =
      FORMATS[options.scheme === 'auto' ? usual() : (options.scheme as keyof typeof FORMATS)];
    for (const release of released) {
      const version = release.version ?? '';
      if (!fits(version)) {
        report({
          at: release.versionSpan ?? release.heading,
          message: `Unexpected version ${version}, expected ${description}`,
        });
      }
    }
  },
});
