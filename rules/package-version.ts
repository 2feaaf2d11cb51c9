import { releaseName } from '../src/changelog/releases.js';
import { names } from '../src/links/tags.js';
import { defineRule } from '../src/lint/rule.js';

export default defineRule({
  id: 'package-version',
  meta: {
    description: "The version in package.json is not the latest release's.",
    help: 'Set the version in package.json, or add the release.',
  },
  check({ changelog: { released, unreleased, format }, partner, project, report }) {
    const [latest] = released;
    if (!latest || (partner && format === 'json')) return;
    const { path, version } = project.manifest() ?? {};
    if (!version || names(version, latest) || (unreleased && names(version, unreleased))) return;
    report({
      at: latest.heading,
      message: `Unexpected latest release ${releaseName(latest)}, expected ${version} as in ${path ?? 'package.json'}`,
    });
  },
});
