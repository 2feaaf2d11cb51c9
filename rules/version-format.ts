import { weekOf } from '../src/changelog/dates.js';
import { isMonth } from '../src/changelog/releases.js';
import { fitsScheme, schemeOf } from '../src/changelog/versions.js';
import { mostCommon } from '../src/collections.js';
import { defineRule } from '../src/engine/rule.js';

const SCHEMES = {
  semver: 'SemVer, such as 1.2.0',
  calver: 'CalVer, such as 2026.1.0',
  pep440: 'PEP 440, such as 1.2rc1',
  weekly: "the week's Monday, such as 2026.04.06, with .1 for a hotfix",
  monthly: 'a month, such as May 2026',
  other: 'a version',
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
    const scheme = options.scheme === 'auto' ? usual() : (options.scheme as keyof typeof SCHEMES);
    for (const release of released) {
      const version = release.version ?? '';
      const fits =
        scheme === 'weekly'
          ? weekOf(version)
          : scheme === 'monthly'
            ? isMonth(release)
            : fitsScheme(version, scheme);
      if (!fits) {
        report({
          at: release.versionSpan ?? release.heading,
          message: `Unexpected version ${version}, expected ${SCHEMES[scheme]}`,
        });
      }
    }
  },
});
