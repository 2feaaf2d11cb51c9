/** The values in one section of an INI file. An indented line continues the value above it. */
export function readIniSection(text: string, names: string[]): Record<string, string> | undefined {
  const values = new Map<string, string>();
  let [isFound, isInside, key] = [false, false, ''];
  for (const line of text.split('\n')) {
    const section = /^\s*\[(.*)\]\s*$/.exec(line)?.[1];
    const [, name, value = ''] = /^\s*([\w.-]+)\s*[=:](.*)/.exec(line) ?? [];
    if (section !== undefined) {
      isInside = names.includes(section);
      isFound ||= isInside;
    } else if (isInside && name) values.set((key = name), value.trim());
    else if (isInside && key && /^\s+[^\s#;]/.test(line)) {
      values.set(key, `${values.get(key) ?? ''}\n${line.trim()}`);
    }
  }
  return isFound ? Object.fromEntries(values) : undefined;
}
