import type { Forge } from '../links/forges.js';
import type { Config } from './config.js';

/** The settings in the `[defaults]` of a .keep-a-changelog.ini. */
export function configFromIni(text: string): Pick<Config, 'changelogs' | 'links'> {
  const values = new Map<string, string>();
  let section = '';
  for (const line of text.split('\n').map((written) => written.trim())) {
    section = /^\[(.*)\]$/.exec(line)?.[1] ?? section;
    const [, key, quoted, bare] = /^(\w+)\s*=\s*(?:["']([^"']*)["']|([^;]*))/.exec(line) ?? [];
    if (section === 'defaults' && key) values.set(key, quoted ?? bare?.trim() ?? '');
  }
  const [file, remote] = [values.get('changelog_file'), values.get('remote')];
  const forge = /^(?:github|gitlab)$/.exec(values.get('provider')?.toLowerCase() ?? '')?.[0] as
    Forge | undefined;
  return {
    ...(file && { changelogs: [{ file }] }),
    links: { ...(forge && { forge }), ...(remote && { remote }) },
  };
}
