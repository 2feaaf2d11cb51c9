import { type Forge, forgeOf, type ForgeRepository } from './forges.js';

const SHORTHAND_HOSTS: Record<string, string> = {
  github: 'github.com',
  gitlab: 'gitlab.com',
  bitbucket: 'bitbucket.org',
};

/** The web address of a git remote or a package.json `repository`, without credentials. */
export function repositoryFrom(remote: string, forge?: Forge): ForgeRepository | undefined {
  const address = remote.trim().replace(/^git\+/, '');
  const shorthand = /^(?:(github|gitlab|bitbucket):)?(\w[\w.-]*\/[\w.-]+)$/.exec(address);
  const scp = /^(?:[^@/:]+@)?([\w.-]{2,}):(?!\/\/)(.+)$/.exec(address);
  const url = shorthand
    ? `https://${SHORTHAND_HOSTS[shorthand[1] ?? 'github'] ?? ''}/${shorthand[2] ?? ''}`
    : scp
      ? `ssh://${scp[1] ?? ''}/${scp[2] ?? ''}`
      : address.replace(/^(ssh:\/\/[^/:]+):(?!\d+\/)/, '$1/');
  if (!/^(?:https?|ssh|git):\/\//.test(url) || !URL.canParse(url)) return undefined;

  const { protocol, host, hostname, pathname } = new URL(url);
  const path = pathname.replace(/^\/+/, '').replace(/(?:\.git)?\/?$/, '');
  if (!path) return undefined;
  const azure = /^v3\/([^/]+\/[^/]+)\/([^/]+)$/.exec(path);
  // An SSH port says nothing about the web server's.
  const origin = protocol.startsWith('http')
    ? `${protocol}//${host}`
    : `https://${hostname.replace(/^(?:alt)?ssh\./, '')}`;
  const web = azure ? `https://dev.azure.com/${azure[1] ?? ''}/_git/${azure[2] ?? ''}` : `${origin}/${path}`;
  return { url: web, forge: forge ?? forgeOf(web) };
}
