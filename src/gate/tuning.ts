import { isBot } from '../author/commits/classify.js';
import { unique } from '../collections.js';
import { isManifest } from './manifests.js';
import { exemptingType } from './policy.js';

/** A past change, as the gate would have seen it. */
export interface PastChange {
  title: string;
  author: string;
  /** The files in it that needed an entry. */
  files: string[];
  hadEntry: boolean;
  /** Blocked for want of an entry, and for nothing else. */
  lackedEntry: boolean;
}

export interface Tuning {
  key: 'ignore' | 'skipAuthors' | 'skipTypes';
  value: string;
  /** How many more changes pass with it, beside the values before it. */
  unblocks: number;
}

const MOST_SUGGESTIONS = 6;
const PRODUCT = /^(?:src|lib|app|apps|Sources|R|pkg|pkgs|packages|crates|cmd|internal|include|bin|modules)$/;
const TOOLING = /^(?:tools?|tooling|scripts?|ci|dev|devtools|hack|build|integrations|patches)$/;
const SETTINGS = /\.(?:json|ya?ml|toml|ini|cfg|txt|pro)$|^[A-Z][a-z]+file$/;
const FOR_USERS = /^(?:feat|feature|fix|bugfix|hotfix|perf|security|vuln|deprecate|remove|revert)$/;

/** The globs that could stand for a file. A manifest says what users install, so it is never one. */
function globsFor(file: string): string[] {
  const parts = file.split('/');
  const name = parts.pop() ?? '';
  const inner = parts.findIndex((part) => TOOLING.test(part));
  const isSetting = SETTINGS.test(name) && !isManifest(file);
  const globs = [
    parts.length === 0 && isSetting && file,
    parts[0] !== undefined && !PRODUCT.test(parts[0]) && `${parts[0]}/**`,
    inner > 0 && !/^(?:src|lib)$/.test(parts[inner - 1] ?? '') && `${parts.slice(0, inner + 1).join('/')}/**`,
  ];
  return globs.filter(
    (glob): glob is string => typeof glob === 'string' && /^[\w@./ -]+(?:\*\*)?$/.test(glob),
  );
}

/** The few settings that would have spared the most changes, and hardly any that came with an entry. */
export function suggestTuning(changes: PastChange[]): Tuning[] {
  const blocked = changes.filter(({ lackedEntry }) => lackedEntry);
  const withEntry = changes.filter(({ hadEntry }) => hadEntry);
  const typeOf = ({ title }: PastChange) => exemptingType(title);
  type Setting = Omit<Tuning, 'unblocks'>;
  const covers = ({ key, value }: Setting, file: string) =>
    key === 'ignore' && (value.endsWith('/**') ? file.startsWith(value.slice(0, -2)) : file === value);
  const names = ({ key, value }: Setting, change: PastChange) =>
    key === 'skipAuthors' ? change.author === value : key === 'skipTypes' && typeOf(change) === value;
  const exempts = (settings: Setting[], change: PastChange) =>
    settings.some((setting) => names(setting, change)) ||
    change.files.every((file) => settings.some((setting) => covers(setting, file)));
  const touches = (setting: Setting, change: PastChange) =>
    names(setting, change) || change.files.some((file) => covers(setting, file));

  const candidates = [
    ...unique(blocked.flatMap(({ files }) => files.flatMap(globsFor))).map((value): Setting => ({
      key: 'ignore',
      value,
    })),
    ...unique(blocked.map(({ author }) => author))
      .filter(isBot)
      .map((value): Setting => ({ key: 'skipAuthors', value })),
    ...unique(blocked.flatMap((change) => typeOf(change) ?? []))
      .filter((type) => !FOR_USERS.test(type))
      .map((value): Setting => ({ key: 'skipTypes', value })),
  ].filter((setting) => {
    const [had, lacked] = [withEntry, blocked].map(
      (list) => list.filter((change) => touches(setting, change)).length,
    );
    const [waived, spared] = [withEntry, blocked].map(
      (list) => list.filter((change) => exempts([setting], change)).length,
    );
    // Where most entries are about one folder, that is the product, however few changes have an entry.
    const isProduct = setting.key === 'ignore' && (had ?? 0) * 2 > withEntry.length && (waived ?? 0) > 0;
    return (had ?? 0) * 2 <= (lacked ?? 0) && (waived ?? 0) * 10 <= (spared ?? 0) && !isProduct;
  });

  const chosen: Tuning[] = [];
  for (
    let rest = blocked;
    chosen.length < MOST_SUGGESTIONS;
    rest = rest.filter((change) => !exempts(chosen, change))
  ) {
    const [best] = candidates
      .map((setting) => ({
        ...setting,
        unblocks: rest.filter((change) => exempts([...chosen, setting], change)).length,
      }))
      .sort((a, b) => b.unblocks - a.unblocks);
    if (!best || best.unblocks < 2) break;
    chosen.push(best);
  }
  return chosen;
}
