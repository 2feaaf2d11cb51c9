import { groupBy, isRecord } from '../../collections.js';
import type { Source } from '../source.js';
import type { JsonNode } from './jsonc.lazy.js';
import { child, items, nodeSpan, properties, stringOf, valueOf } from './tree.js';

/** The text of `source` changed to hold `value`. Whatever is the same keeps its bytes. */
export function patchJson(source: Source, root: JsonNode, value: unknown): string {
  const { text } = source;
  const unit =
    /^[ \t]+(?=")/m.exec(text)?.[0] ?? (text.trim().includes('\n') || !root.children?.length ? '  ' : '');
  const indentAt = (offset: number) => /^[ \t]*/.exec(source.slice(source.lineAt(offset)))?.[0] ?? '';

  const fresh = (item: unknown, indent: string, sibling?: JsonNode): string => {
    const written = JSON.stringify(item, null, unit);
    const model = sibling?.type === 'object' ? source.slice(nodeSpan(sibling)) : '\n';
    if (model.includes('\n')) return written.replaceAll('\n', `\n${indent}`);
    return written.replace(/,\n\s*/g, ', ').replace(/\n\s*/g, model.startsWith('{ ') ? ' ' : '');
  };

  const render = (node: JsonNode, wanted: unknown): string => {
    if (JSON.stringify(valueOf(node)) === JSON.stringify(wanted)) return source.slice(nodeSpan(node));
    const old = node.children ?? [];
    const [first, second] = old;
    const last = old.at(-1);
    const size = Array.isArray(wanted) ? wanted.length : isRecord(wanted) ? Object.keys(wanted).length : 0;
    if (!first || !last || size === 0 || (node.type === 'array') !== Array.isArray(wanted)) {
      return fresh(wanted, indentAt(node.offset));
    }

    const indent = indentAt(first.offset);
    const parts = Array.isArray(wanted)
      ? renderItems(node, wanted, indent)
      : renderProperties(node, wanted as object, indent);
    const opening = text.slice(node.offset, first.offset);
    const separator = second
      ? text.slice(nodeSpan(first).end, second.offset)
      : `,${opening.slice(1) || (unit && ' ')}`;
    return opening + parts.join(separator) + text.slice(nodeSpan(last).end, nodeSpan(node).end);
  };

  const renderItems = (node: JsonNode, wanted: unknown[], indent: string) => {
    const nameOf = (item: JsonNode) => stringOf(child(item, 'version')) ?? JSON.stringify(valueOf(item));
    const stock = groupBy(items(node), nameOf);
    return wanted.map((item) => {
      const twin = stock
        .get(isRecord(item) && typeof item.version === 'string' ? item.version : JSON.stringify(item))
        ?.shift();
      return twin ? render(twin, item) : fresh(item, indent, items(node)[0]);
    });
  };

  const renderProperties = (node: JsonNode, wanted: object, indent: string) => {
    const stock = new Map(properties(node).map((property) => [property.key, property]));
    return Object.entries(wanted).map(([key, item]) => {
      const twin = stock.get(key);
      if (twin) return text.slice(twin.keyNode.offset, twin.value.offset) + render(twin.value, item);
      return `${JSON.stringify(key)}:${unit && ' '}${fresh(item, indent)}`;
    });
  };

  return text.slice(0, root.offset) + render(root, value) + text.slice(nodeSpan(root).end);
}
