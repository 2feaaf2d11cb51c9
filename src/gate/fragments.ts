import { isNotOurs } from '../changelog/files.js';
import { isPlaceholder } from '../changelog/placeholders.js';
import { isRecord } from '../collections.js';
import { readData, stringAt } from '../syntax/data.js';
import { withoutUnseen } from '../syntax/markdown/inline.js';
import { configuredPath, folderOf, isWithin, joinPath, nameOf, upFrom } from '../syntax/paths.js';
import { wordsOf } from '../syntax/words.js';
import { type Change, type Side, textIfReadable } from './change.js';
import type { ChangelogPair } from './pairs.js';

/** A folder in which a tool collects one file for each change. */
export interface FragmentFolder {
  tool: 'changesets' | 'changie' | 'towncrier' | 'scriv';
  path: string;
}

export interface Fragment {
  file: string;
  folder: FragmentFolder;
  text: string;
  isNew: boolean;
  /** The packages that a changeset names. */
  packages: string[];
}

const BY_NAME = /^(?:.*\/)?(\.changeset|\.changes\/unreleased|newsfragments|changelog\.d)(?=\/)/;
const TOOLS: Record<string, FragmentFolder['tool']> = {
  '.changeset': 'changesets',
  '.changes/unreleased': 'changie',
  newsfragments: 'towncrier',
};

/** The files at the root in which those tools can be given another folder. */
export const FRAGMENT_SETTINGS = [
  'towncrier.toml',
  'pyproject.toml',
  '.changie.yaml',
  '.changie.yml',
  'setup.cfg',
  'tox.ini',
];

function configuredFolders(base: Side): FragmentFolder[] {
  return FRAGMENT_SETTINGS.flatMap((file): [FragmentFolder['tool'], string | undefined][] => {
    const text = textIfReadable(base, file) ?? '';
    if (!/towncrier|scriv|changesDir/.test(text)) return [];
    if (/\.(?:cfg|ini)$/.test(file)) return [['scriv', /^fragment_directory *= *(\S+)/m.exec(text)?.[1]]];
    const data = readData(file, text);
    const changes = stringAt(data, 'changesDir');
    return [
      ['changie', changes && `${changes}/${stringAt(data, 'unreleasedDir') ?? 'unreleased'}`],
      ['towncrier', stringAt(data, 'tool', 'towncrier', 'directory')],
      [
        'scriv',
        stringAt(data, 'tool', 'scriv', 'fragment_directory') ??
          (text.includes('[tool.scriv') ? 'changelog.d' : undefined),
      ],
    ];
  }).flatMap(([tool, path]) => (path ? { tool, path: configuredPath(path).replace(/\/$/, '') } : []));
}

/** Tells which folder of fragments a file is in. The settings are the base's, so that a change cannot name its own. */
export function fragmentFolders(base: Side): (file: string) => FragmentFolder | undefined {
  const configured = configuredFolders(base);
  return (file) => {
    const own = configured.find(({ path }) => isWithin(path, file));
    const [path, name = ''] = own || isNotOurs(file) ? [] : (BY_NAME.exec(file) ?? []);
    return own ?? (path === undefined ? undefined : { tool: TOOLS[name] ?? 'scriv', path });
  };
}

function read(
  file: string,
  { tool }: FragmentFolder,
  content: string | undefined,
): Pick<Fragment, 'text' | 'packages'> | undefined {
  if (
    content === undefined ||
    /^[._]|^(?:readme|template)\b|\.(?:json|j2|jinja2?|ini|toml|py)$/i.test(nameOf(file))
  ) {
    return undefined;
  }
  let [text, packages] = [content, [] as string[]];
  if (tool === 'changie') text = stringAt(readData('.yaml', content), 'body') ?? '';
  else if (tool === 'changesets') {
    const [, head, body = ''] = /^\s*---[ \t]*\n([^]*?)^---[ \t]*$([^]*)/m.exec(content) ?? [];
    const named = head && readData('.yaml', head);
    [text, packages] = [file.endsWith('.md') ? body : '', isRecord(named) ? Object.keys(named) : []];
  }
  // A template's headings and comments, in Markdown or reStructuredText, are not the author's words.
  const lines = withoutUnseen(text)
    .replace(/^(?:#+ .*|\.\.(?: .*)?|.+\n[-=~^]{3,})$/gm, '')
    .split('\n');
  const said = lines
    .map((line) => line.replace(/^\s*[-*+] +/, '').trim())
    .filter((line) => !isPlaceholder(line));
  return said.length > 0 ? { text: said.join('\n'), packages } : undefined;
}

/** The fragments that a change adds or rewords. One that only got another name is neither. */
export function changedFragments(
  { base, head, changed, preload }: Change,
  folderOfFile: (file: string) => FragmentFolder | undefined,
): Fragment[] {
  const files = [...changed].flatMap((file) => {
    const folder = folderOfFile(file);
    return folder ? { file, folder } : [];
  });
  preload(files.map(({ file }) => file));
  const old = new Set(
    files.map(({ file, folder }) => wordsOf(read(file, folder, textIfReadable(base, file))?.text ?? '')),
  );
  return files.flatMap(({ file, folder }) => {
    const content = read(file, folder, textIfReadable(head, file));
    return content && !old.has(wordsOf(content.text))
      ? { file, folder, isNew: !base.has(file), ...content }
      : [];
  });
}

/** The package that a changelog belongs to, if it is one that changesets publishes. */
export function publishedName(side: Side, folder: string): string | undefined {
  const manifest = readData('.json', textIfReadable(side, joinPath(folder, 'package.json')) ?? '');
  return isRecord(manifest) && manifest.private !== true ? stringAt(manifest, 'name') : undefined;
}

/** Whether a folder's fragments can end up in a changelog. */
export function feeds(
  { path }: FragmentFolder,
  { target, before }: ChangelogPair,
  pairs: ChangelogPair[],
  base: Side,
): boolean {
  const home = upFrom(path).find((folder) => pairs.some((pair) => pair.target.folder === folder)) ?? '';
  // A package with an Unreleased of its own takes its entries there.
  return target.folder === home || (isWithin(home, target.folder) && base.history(before).open.length === 0);
}

/** A changeset serves only the packages that it names. */
export function isAbout({ folder, packages }: Fragment, { target }: ChangelogPair, head: Side): boolean {
  const name =
    folder.tool === 'changesets' && target.folder !== folderOf(folder.path)
      ? publishedName(head, target.folder)
      : undefined;
  return name === undefined || packages.includes(name);
}
