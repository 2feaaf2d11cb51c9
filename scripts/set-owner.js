// Fills in the GitHub account that hosts this repository, wherever a placeholder stands for it.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';

const [owner = ''] = process.argv.slice(2);
if (!/^[a-z\d][a-z\d-]{0,38}$/i.test(owner)) {
  console.error(`"${owner}" is no GitHub account. Run: npm run set-owner -- ACCOUNT`);
  process.exit(2);
}

const files = execFileSync('git', ['ls-files', '-z', 'README.md', 'docs', 'src'], { encoding: 'utf8' });
for (const file of files.split('\0').filter(Boolean)) {
  const text = fs.readFileSync(file, 'utf8');
  const filled = text
    .replace(/<!-- until published -->[^]*?<!-- end -->\n\n/, '')
    .replaceAll('OWNER/changelog-lint', `${owner}/changelog-lint`);
  if (filled !== text) fs.writeFileSync(file, filled);
}

const manifest = JSON.parse(fs.readFileSync('package.json', 'utf8'));
manifest.repository = { type: 'git', url: `git+https://github.com/${owner}/changelog-lint.git` };
fs.writeFileSync('package.json', `${JSON.stringify(manifest, null, 2)}\n`);
