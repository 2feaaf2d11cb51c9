import { parse } from 'smol-toml';

/** Throws if the text is not TOML. */
export function parseToml(text: string): unknown {
  return parse(text);
}
