import fs from 'node:fs';
import path from 'node:path';

/** The licence of every package that one of the bundled files belongs to. */
export function licenceNotices(root, files) {
  const folders = new Set(
    [...files].flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []),
  );
  const notices = [...folders].map((folder) => {
    const location = path.join(root, folder);
    const { name, version, license, author } = JSON.parse(
      fs.readFileSync(path.join(location, 'package.json'), 'utf8'),
    );
    const file = fs.readdirSync(location).find((entry) => /^licen[sc]e/i.test(entry));
    if (!file && license !== 'MIT') throw new Error(`${name} is bundled and ships no licence file`);
    // Some packages only declare the MIT licence, whose terms are then those of our own.
    const text = fs.readFileSync(file ? path.join(location, file) : path.join(root, 'LICENSE'), 'utf8');
    const notice = file ? text : text.replace(/^Copyright.*/m, `Copyright (c) ${author?.name ?? author}`);
    return `${name} ${version} (${license})\n\n${notice.replaceAll('\r', '').trim()}\n`;
  });
  return ['These packages are bundled in this folder.\n', ...new Set(notices.sort())].join(
    `\n${'-'.repeat(80)}\n\n`,
  );
}
