import { parseDocument } from 'yaml';

export interface YamlReading {
  value: unknown;
  fault: { offset: number; message: string } | undefined;
  /** The offset of the value at a path of keys, if there is one. */
  offsetOf: (path: string[]) => number | undefined;
}

export function readYaml(text: string): YamlReading {
  const document = parseDocument(text, { prettyErrors: false, logLevel: 'silent' });
  const [error] = document.errors;
  return {
    value: error ? undefined : document.toJS(),
    fault: error && { offset: error.pos[0], message: error.message },
    offsetOf: (path) => (document.getIn(path, true) as { range?: number[] } | undefined)?.range?.[0],
  };
}
