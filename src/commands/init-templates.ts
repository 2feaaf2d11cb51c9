import { escapeRegExp } from '../syntax/template.js';

export function workflow(action = 'OWNER/changelog-lint@main'): string {
  return `name: Changelog
on:
  pull_request:
    types: [opened, synchronize, reopened, edited, labeled, unlabeled]
  merge_group:
permissions:
  contents: read
  pull-requests: read
jobs:
  changelog:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: ${/^[\w@./-]+$/.test(action) ? action : JSON.stringify(action)}
`;
}

/** An item of pre-commit's `repos`. `others` are the changelogs that their names do not give away. */
export function hookConfig(command: string, others: string[]): string {
  return `  - repo: local
    hooks:
      - id: changelog-lint
        name: changelog-lint
        entry: ${command} lint --staged
        language: system
        files: '(?i)(^|/)((changelog|changes|history|news)(\\.md)?|changelog\\.json|release-notes-(v?\\d.*|unreleased)\\.md${others.map((file) => `|${escapeRegExp(file).replaceAll("'", "''")}`).join('')})$'
        types: []
        types_or: [file, symlink]
        require_serial: true
`;
}
