import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { Folder, Repo, ROOT } from './repo.js';
import { PROJECT } from './samples.js';

const manifest = parse(fs.readFileSync(path.join(ROOT, 'action.yml'), 'utf8'));

/** Runs the action's bundle as a runner does, on pull request 7. ACTION_NODE picks the Node that runs it. */
export async function runAction({
  head,
  base,
  onMain,
  event = 'pull_request',
  checkout = 'refs/pull/7/merge',
  pullRequest,
  inputs,
  env,
}) {
  const origin = new Repo({ ...PROJECT, ...base });
  const staleBase = origin.git('rev-parse', 'main');
  origin.branch(head).git('update-ref', 'refs/pull/7/head', 'feature');
  if (onMain) origin.advanceMain(onMain);
  origin.git('checkout', '-q', '--detach', 'main');
  origin.git('merge', '-q', '--no-ff', '--no-edit', 'feature');
  origin.git('update-ref', 'refs/pull/7/merge', 'HEAD');
  const sha = (ref) => origin.git('rev-parse', ref);
  const payload =
    event === 'merge_group'
      ? {
          merge_group: {
            base_sha: sha('main'),
            head_sha: sha('HEAD'),
            head_ref: `refs/heads/gh-readonly-queue/main/pr-7-${staleBase}`,
          },
        }
      : {
          pull_request: {
            number: 7,
            title: 'Add a whistle',
            labels: [],
            base: { ref: 'main', sha: staleBase },
            head: { sha: sha('feature') },
            ...pullRequest,
          },
        };

  const workspace = origin.checkoutOf(checkout);
  const runner = new Folder({ event: JSON.stringify(payload), output: '', summary: '' });
  const defaults = Object.entries(manifest.inputs).map(([name, { default: value = '' }]) => [
    name,
    value.startsWith('${{') ? '' : value,
  ]);
  const given = Object.entries({ ...Object.fromEntries(defaults), ...inputs }).map(([name, value]) => [
    `INPUT_${name.toUpperCase()}`,
    value,
  ]);
  const result = await workspace.execAsync(
    process.env.ACTION_NODE ?? process.execPath,
    [path.join(ROOT, manifest.runs.main)],
    {
      GITHUB_EVENT_NAME: event,
      GITHUB_WORKSPACE: workspace.dir,
      GITHUB_REPOSITORY: 'example/kettle',
      GITHUB_EVENT_PATH: runner.path('event'),
      GITHUB_OUTPUT: runner.path('output'),
      GITHUB_STEP_SUMMARY: runner.path('summary'),
      ...Object.fromEntries(given),
      ...env,
    },
  );
  const outputs = Array.from(runner.read('output').matchAll(/^(\w+)<<(.*)\n([^]*?)\n\2$/gm), (match) => [
    match[1],
    match[3],
  ]);
  return { ...result, ...Object.fromEntries(outputs), summary: runner.read('summary'), workspace };
}
