import { today } from '../changelog/dates.js';
import { isRecord, unique } from '../collections.js';
import { listAt, readData, stringAt, stringsIn, valueAt } from '../syntax/data.js';
import { dataIn, type FileTree } from '../syntax/file-tree.js';
import { folderOf, nameOf, pathFrom } from '../syntax/paths.js';
import { quote } from '../syntax/words.js';
import type { FragmentFolder } from './folder.js';
import { chooseType, faulty, isGuide, ownWords, stemFor } from './wording.js';

const TIME = /^\d{4}-\d\d?-\d\d?(?:[Tt ]\d\d?:\d\d?:\d\d?(?:\.\d+)?(?:Z|[-+]\d\d:\d\d)?)?$/;

export function changieFolders(tree: FileTree, settings: string[]): FragmentFolder[] {
  return settings
    .filter((file) => nameOf(file).startsWith('.changie.'))
    .flatMap((file) => {
      const config = dataIn(tree, file);
      const changes = pathFrom(folderOf(file), stringAt(config, 'changesDir') ?? '.changes');
      const path = pathFrom(changes, stringAt(config, 'unreleasedDir') ?? 'unreleased');
      // `changie batch --include` takes the folders beside it, as projects with several release lines do.
      const beside = tree
        .paths()
        .filter((other) => other.endsWith('.yaml') && folderOf(folderOf(other)) === changes);
      return unique([path, ...beside.map(folderOf).filter((one) => /\d$/.test(one))])
        .filter((one) => one !== '' && !one.startsWith('..'))
        .map((one) => changieFolder(config, file, one));
    });
}

function changieFolder(config: unknown, settings: string, path: string): FragmentFolder {
  const home = folderOf(settings);
  const kinds = listAt(config, 'kinds').map((kind) => {
    const label = stringAt(kind, 'label') ?? '';
    return { key: stringAt(kind, 'key') ?? label, label, settings: kind };
  });
  const projects = listAt(config, 'projects').map((project) => {
    const changelog = pathFrom(home, stringAt(project, 'changelog') ?? 'CHANGELOG.md');
    return { key: stringAt(project, 'key') ?? '', changelog, folder: folderOf(changelog) };
  });
  const trimmings = ['versionHeaderPath', 'versionFooterPath'].map((key) => stringAt(config, key));
  const keysOf = (list: { key: string }[]) => list.map(({ key }) => key).join(', ');

  return {
    keeper: 'changie',
    path,
    home,
    reason: `${settings} names it for changie`,
    packages:
      projects.length > 0
        ? projects
        : [{ folder: home, changelog: pathFrom(home, stringAt(config, 'changelogPath') ?? 'CHANGELOG.md') }],
    build: 'changie batch',

    read(file, content) {
      const isRead = file.endsWith('.yaml') && folderOf(file) === path;
      if (
        !isRead &&
        (isGuide(file) || trimmings.includes(nameOf(file)) || !/^(?:kind|body):/m.test(content))
      ) {
        return undefined;
      }
      if (!isRead) {
        return faulty(
          file,
          'Unexpected name or place of a change, so changie never reads it',
          `Make it a .yaml file directly in ${path}/.`,
        );
      }
      const change = readData(file, content);
      if (!isRecord(change) || (change.body && typeof change.body === 'object')) {
        return faulty(
          file,
          'Unexpected change that is not valid YAML, on which changie fails',
          'Write `kind:` and `body:` lines, and put a body that holds a colon in quotes.',
        );
      }
      const written = (key: string) =>
        typeof change[key] === 'number' ? String(change[key]) : (stringAt(change, key) ?? '');
      const kind = kinds.find(({ key }) => key === written('kind'));
      if (kinds.length > 0 && !kind) {
        return faulty(
          file,
          `Unexpected kind ${quote(written('kind'))}, on which changie fails`,
          `Use one of: ${keysOf(kinds)}.`,
        );
      }
      const project = projects.find(({ key }) => key === written('project'));
      if (projects.length > 0 && !project) {
        return faulty(
          file,
          `Unexpected project ${quote(written('project'))}, so changie leaves the change out`,
          `Give \`project:\` one of: ${keysOf(projects)}.`,
        );
      }
      if (written('time') && !TIME.test(written('time'))) {
        return faulty(
          file,
          `Unexpected time ${quote(written('time'))}, on which changie fails`,
          'Write it as 2026-01-31T12:00:00Z.',
        );
      }
      const custom =
        valueAt(kind?.settings, 'skipBody') && isRecord(change.custom) ? Object.values(change.custom) : [];
      return {
        file,
        text: ownWords([written('body'), ...stringsIn(custom)].join('\n')),
        group: kind?.label ?? null,
        packages: project && [project.folder],
      };
    },

    compose(request) {
      const { text, pr, author, scope, folder } = request;
      const kind = chooseType(kinds, ({ key, label }) => [key, label], request);
      const project =
        projects.find(({ key }) => key === scope) ??
        projects.find((one) => one.folder === folder) ??
        projects[0];
      const components = stringsIn(valueAt(config, 'components'));
      const asked = [
        ...(valueAt(kind?.settings, 'skipGlobalChoices') ? [] : listAt(config, 'custom')),
        ...listAt(kind?.settings, 'additionalChoices'),
      ].map((choice) => {
        const key = stringAt(choice, 'key') ?? '';
        const value = /issue|^prs?$|pull|number/i.test(key)
          ? pr
          : /author|user/i.test(key)
            ? author
            : undefined;
        return { key, value, isNeeded: !valueAt(choice, 'optional') };
      });
      const known = asked.filter(({ value }) => value !== undefined);
      const lacking = asked.filter(({ value, isNeeded }) => value === undefined && isNeeded);
      const field = (key: string, value: string | undefined) =>
        value === undefined ? [] : `${key}: ${JSON.stringify(value)}`;
      const lines = [
        field('project', project?.key),
        field('component', components.find((one) => one === scope) ?? components[0]),
        field('kind', kind?.key),
        field('body', text),
        `time: ${today()}T00:00:00Z`,
        known.length > 0
          ? [
              'custom:',
              ...known.map(({ key, value }) => `  ${JSON.stringify(key)}: ${JSON.stringify(String(value))}`),
            ]
          : [],
      ];
      return {
        file: `${path}/${stemFor(request)}.yaml`,
        text: `${lines.flat().join('\n')}\n`,
        remark:
          lacking.length > 0 ? `${settings} also asks for ${keysOf(lacking)}, under \`custom:\`.` : undefined,
      };
    },
  };
}
