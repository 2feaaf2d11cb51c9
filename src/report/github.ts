import type { Message, Severity } from '../lint/message.js';
import { printable, printableLine } from '../syntax/printable.js';

const escapeData = (text: string) => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string) => text.replace(/[%\r\n:,]/g, encodeURIComponent);

export function workflowCommand(
  level: Severity,
  text: string,
  properties: Record<string, string | number> = {},
): string {
  const list = Object.entries(properties).map(([key, value]) => `${key}=${escapeProperty(String(value))}`);
  return `::${level}${list.length > 0 ? ' ' : ''}${list.join(',')}::${escapeData(text)}`;
}

function annotation({
  file,
  line,
  endLine,
  column,
  endColumn,
  ruleId,
  severity,
  message,
  help,
}: Message): string {
  return workflowCommand(severity, printable(`${message} (${ruleId})\n${help}`), {
    title: ruleId,
    file: printableLine(file),
    line,
    endLine,
    // GitHub takes columns only within one line.
    ...(line === endLine && { col: column, endColumn }),
  });
}

export function formatGithub(messages: Message[]): string {
  return messages.map((message) => `${annotation(message)}\n`).join('');
}
