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

/** An item of pre-commit's `repos`. */
export function hookConfig(command: string): string {
  return `  - repo: local
    hooks:
      - id: changelog-lint
        name: changelog-lint
        entry: ${command} lint --staged
        language: system
        pass_filenames: false
        always_run: true
`;
}
