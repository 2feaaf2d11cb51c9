import { isJsonPath } from '../changelog/read/index.js';
import { isRecord } from '../collections.js';
import { readData } from '../syntax/data.js';
import { BinaryFileError } from '../syntax/encoding.js';
import type { FileTree } from '../syntax/file-tree.js';

/** Whether a file only has the name of a changelog: a script, a binary, a translation, or the JSON of Rush or Beachball. */
export function isSomethingElse(tree: FileTree, file: string): boolean {
  if (/\.md$/i.test(file)) return false;
  try {
    const text = tree.text(file) ?? '';
    if (!isJsonPath(file)) return text.startsWith('#!');
    if (
      /"(?:releases|current)"\s*:\s*(?:[[{]|null)/.test(text) &&
      /"groups"\s*:|"releases"\s*:\s*\[/.test(text)
    ) {
      return false;
    }
    // Anything that may be a changelog gone wrong is left for lint to report.
    return (
      /"entries"\s*:\s*\[/.test(text) ||
      /(?:^|\/)(?:i18n|l10n|locales?|lang|translations?|messages)\//i.test(file) ||
      isOnlyStrings(readData('.json', text))
    );
  } catch (error) {
    // A changelog at the root that was saved wrongly deserves the error that reading it gives.
    return error instanceof BinaryFileError && !/^changelog(?:\.json)?$/i.test(file);
  }
}

/** A translation is objects and strings all the way down, and names no release. */
function isOnlyStrings(value: unknown): boolean {
  const fields = isRecord(value) ? Object.entries(value) : [];
  return (
    fields.length > 0 &&
    fields.every(
      ([key, inner]) =>
        !/^(?:releases|\$schema)$|^v?\d/.test(key) && (typeof inner === 'string' || isOnlyStrings(inner)),
    )
  );
}
