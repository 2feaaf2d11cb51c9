// An ESLint rule. The published ones pass over imports of types, which tangle files just as much.
import fs from 'node:fs';
import path from 'node:path';
import typescript from 'typescript';

const sourceOf = (from, specifier) =>
  specifier.startsWith('.') && specifier.endsWith('.js')
    ? path.resolve(path.dirname(from), specifier.replace(/js$/, 'ts'))
    : undefined;

const known = new Map();

function importsOf(file) {
  const changed = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changed === undefined) return [];
  if (known.get(file)?.changed !== changed) {
    const { importedFiles } = typescript.preProcessFile(fs.readFileSync(file, 'utf8'));
    known.set(file, {
      changed,
      files: importedFiles.flatMap(({ fileName }) => sourceOf(file, fileName) ?? []),
    });
  }
  return known.get(file).files;
}

/** The shortest chain of imports from one file to another. */
function chainOf(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export default {
  meta: { type: 'problem', schema: [] },
  create: (context) => ({
    'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration'({ source }) {
      const imported = source && sourceOf(context.filename, source.value);
      const chain = imported && chainOf(imported, context.filename);
      if (!chain) return;
      const names = chain.map((file) => path.relative(context.cwd, file));
      context.report({ node: source, message: `This import leads back here: ${names.join(' → ')}.` });
    },
  }),
};
