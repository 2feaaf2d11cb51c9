import { TICKET_ID } from '../../changelog/entries/parts.js';

const MARK = '\ufffc';
const TICKET = new RegExp(
  String.raw`(?:(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?|refs?):? +)?(?:${TICKET_ID}|#\d+)`,
  'g',
);

/** Takes out ticket ids with their brackets, and leaves the number that a squash merge appends. */
export function withoutTickets(subject: string): string {
  const [numbered = ''] = / ?\([#!]\d+\)$/.exec(subject) ?? [];
  const text = subject
    .slice(0, subject.length - numbered.length)
    .replace(/\b(?:Close|Fixe|Resolve)[sd](?=:? +#\d)/g, (word) => word.toLowerCase());
  const marked = text.replace(TICKET, MARK).replace(/\ufffc(?:[, ]+\ufffc)+/g, MARK);
  return marked.replace(/,? *(?:[[(]\ufffc[\])]|\ufffc):?(?: +-(?= ))?/g, '').replace(/^ +/, '') + numbered;
}
