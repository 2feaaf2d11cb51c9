import type { Message } from '../engine/message.js';
import { printable, printableLine } from '../text/printable.js';

export interface Annotation {
  level: 'error' | 'warning';
  text: string;
  properties: {
    title: string;
    file: string;
    startLine: number;
    endLine: number;
    startColumn?: number;
    endColumn?: number;
  };
}

export function annotationOf(message: Message): Annotation {
  const { file, line, endLine, column, endColumn, ruleId } = message;
  return {
    level: message.severity,
    text: printable(`${message.message} (${ruleId})\n${message.help}`),
    // GitHub takes columns only within one line.
    properties: {
      title: ruleId,
      file: printableLine(file),
      startLine: line,
      endLine,
      ...(line === endLine && { startColumn: column, endColumn }),
    },
  };
}

const escapeData = (text: string) => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string) => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/** Workflow commands, for a `run:` step. The action writes the same through @actions/core. */
export function formatGithub(messages: Message[]): string {
  return messages
    .map((message) => {
      const { level, text, properties } = annotationOf(message);
      const { title, file, startLine, endLine, startColumn, endColumn } = properties;
      const named = Object.entries({ title, file, line: startLine, endLine, col: startColumn, endColumn });
      const list = named.flatMap(([key, value]) =>
        value === undefined ? [] : `${key}=${escapeProperty(String(value))}`,
      );
      return `::${level} ${list.join(',')}::${escapeData(text)}\n`;
    })
    .join('');
}
