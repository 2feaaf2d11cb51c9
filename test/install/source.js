import fs from 'node:fs';
import path from 'node:path';
import { Repo, ROOT } from '../support/repo.js';

/** npm needs the developer's own settings to reach a registry, but not those of a surrounding `npm run` or CI. */
export const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(?:GIT|GITHUB|CI|npm)_/.test(name) ||
      /^npm_config_(?:registry|userconfig|cafile|.*proxy)/.test(name),
  ),
);

/** The project as it stands, committed to a repository of its own. */
export function projectRepository() {
  const repo = new Repo();
  const listed = repo.exec('git', [
    '-C',
    ROOT,
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ]).stdout;
  for (const file of listed.split('\0').filter((name) => name && fs.existsSync(path.join(ROOT, name)))) {
    fs.cpSync(path.join(ROOT, file), repo.path(file));
  }
  return repo.commit();
}

export function succeed(folder, command, ...args) {
  const { status, stdout, stderr } = folder.exec(command, args, { env });
  if (status !== 0) {
    throw new Error(`${command} ${args.join(' ')} exited with ${status}:\n${stdout}${stderr}`);
  }
  return stdout;
}
