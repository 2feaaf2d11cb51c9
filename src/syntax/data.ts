import { isRecord } from '../collections.js';
import { parseToml } from './toml.lazy.js';
import { readYaml } from './yaml.lazy.js';

/** The content of a JSON, TOML or YAML file, by its name. Undefined if it cannot be parsed. */
export function readData(file: string, text: string): unknown {
  try {
    if (file.endsWith('.toml')) return parseToml(text);
    return file.endsWith('.json') ? JSON.parse(text) : readYaml(text).value;
  } catch {
    return undefined;
  }
}

/** The value at a path of keys. */
export function valueAt(data: unknown, ...path: string[]): unknown {
  return path.reduce((parent, key) => (isRecord(parent) ? parent[key] : undefined), data);
}

export function stringAt(data: unknown, ...path: string[]): string | undefined {
  const value = valueAt(data, ...path);
  return typeof value === 'string' ? value : undefined;
}

export function listAt(data: unknown, ...path: string[]): unknown[] {
  const value = valueAt(data, ...path);
  return Array.isArray(value) ? value : [];
}

export function stringsIn(list: unknown): string[] {
  return listAt(list).filter((item) => typeof item === 'string');
}
