// Refuses to publish a tag that the package or the changelog does not agree with.
import fs from 'node:fs';
import { parse } from '../dist/index.js';

const [tag] = process.argv.slice(2);
const { version, repository } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const { released, unreleased } = parse(fs.readFileSync('CHANGELOG.md'));

const faults = [
  tag !== `v${version}` && `The tag is ${tag}, but package.json has ${version}.`,
  released[0]?.version !== version && `The changelog's latest release is not ${version}.`,
  unreleased?.entries.length > 0 && 'The changelog has entries that are not in the release.',
  !repository && 'package.json names no repository, which provenance needs. Run `npm run set-owner`.',
].filter(Boolean);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
