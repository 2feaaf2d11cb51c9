import { groupBy } from '../../collections.js';
import { wordsOf } from '../../syntax/words.js';
import { PULL_URL } from '../entries/parts.js';

// An entry is its sentence with marks before or after it: a reference and a credit, each behind some glue such as ", see ".

interface Mark {
  kind: 'pr' | 'author';
  glue: string;
  /** With its slots. */
  text: string;
}

export interface Dissected {
  /** A reference that opens the entry, up to the sentence. */
  opening: string;
  sentence: string;
  /** The last words of the sentence, which may be glue: each is a longer ending than the one before. */
  endings: string[];
  marks: Mark[];
  /** What follows the last mark, without a final period. */
  tail: string;
  endsInPeriod: boolean;
}

/** A link in any markup, a role, a bare address, a number with its sign, or a handle. */
const ATOM = new RegExp(
  [
    String.raw`\[[^[\]]{1,80}\](?:\([^\s()]{1,300}\)|\[[^[\]]{0,80}\])?`,
    String.raw`\x60[^\x60<>]{1,80}<[^\s<>]{1,300}>\x60_+`,
    String.raw`:[a-z]{2,12}:\x60[^\x60]{1,80}\x60`,
    String.raw`https?://[^\s()[\]]{0,300}[\w/](?:\[[^[\]]{0,80}\])?`,
    String.raw`(?<![\w&/])(?:[A-Za-z]{0,5}\\?[#!]|(?:GH|gh)-)\d+`,
    String.raw`(?<![\w\x60])@[A-Za-z\d][\w-]*`,
  ].join('|'),
  'g',
);
/** The letters of most scripts. `\p{L}` takes longer to compile than all the entries take to read. */
const LETTERS = 'A-Za-z\\u00c0-\\u1fff\\u3040-\\ud7ff';
const GLUE = new RegExp(`^[^${LETTERS}\\d\`]*(?:[${LETTERS}]+[^${LETTERS}\\d\`]+){0,3}$`);
const AFTER_OPENING = new RegExp(String.raw`^[\])*]*(?::| [-–—])? +(?=.*[${LETTERS}]{3}.* )`);
const WORDS = new RegExp(`[${LETTERS}]+,? ?`, 'g');
const NO_WORDS = new RegExp(`^[^${LETTERS}\\d]*$`);
const LAST_WORD = new RegExp(String.raw`^[\s,;([–—-]{1,4}[${LETTERS}]+$`);
const CLOSES = /[^(] (?:fix(?:es)?|closes?|resolves?) $/i;
/** Glue that one entry is enough to show. */
const USUAL_GLUE = /^\W*(?:see|by|thanks(?:,? to)?|via|pr|pull(?: request)?|issue|fix(?:es)?|closes)\W*$/i;

function markOf(atom: string): Pick<Mark, 'kind' | 'text'> | 'commit' | undefined {
  if (/\/commit\/|^\[`?[\da-f]{7,40}`?\]/.test(atom)) return 'commit';
  const number = new RegExp(String.raw`${PULL_URL}|[#!-]\d+\b(?![.-]\d)|^(?::\w+:\x60|\[)\d+[\x60\]]`)
    .exec(atom)?.[0]
    .match(/\d+/g)
    ?.at(-1);
  const shown = atom.replace(/https?:\/\/[^\s<>()[\]]+/, '');
  if (number && wordsOf(shown).split(' ').length < 4) {
    const text = atom
      .replace(new RegExp(PULL_URL), '{url}')
      .replace(new RegExp(`(?<!\\d)${number}(?!\\d)`, 'g'), '{pr}');
    return /\d/.test(text.replace(/https?:\S+/, '')) ? undefined : { kind: 'pr', text };
  }
  const login = /https?:\/\/git\w+\.com\/([\w-]+)\/?[)>[]|^\[?@([\w-]+)|^:(?:gh)?user:`([\w-]+)`/
    .exec(atom)
    ?.slice(1)
    .find(Boolean);
  if (!login) return undefined;
  // A link may show a full name, which a login does not tell.
  const text = atom.replace(/^\[(@?)[^\]]*\]/, '[$1{author}]').replace(/^`(@?)[^<]*</, '`$1{author} <');
  return {
    kind: 'author',
    text: text.replace(new RegExp(`(?<=[@/\`])${login}(?![\\w.-])`, 'g'), '{author}'),
  };
}

/** `lead` is an entry's first paragraph, on one line. */
export function dissect(lead: string): Dissected {
  const atoms = [...lead.matchAll(ATOM)].flatMap(({ 0: atom, index: start }) => {
    const mark = markOf(atom);
    return mark ? { start, end: start + atom.length, mark } : [];
  });
  let [opening, from] = ['', 0];
  const [first] = atoms;
  const closer = first && AFTER_OPENING.exec(lead.slice(first.end, first.end + 300))?.[0];
  const before = lead.slice(0, first?.start);
  if (
    first &&
    closer &&
    first.mark !== 'commit' &&
    first.mark.kind === 'pr' &&
    (/^\W*$/.test(before) || (/^\W*\w+ ?\W?$/.test(before) && closer !== ' '))
  ) {
    [opening, from] = [before + first.mark.text + closer, first.end + closer.length];
  }

  const last = atoms.at(-1);
  const tail = lead.slice(last?.end);
  const run: typeof atoms = [];
  if (last && last.start > from && NO_WORDS.test(tail)) {
    for (const atom of atoms.toReversed()) {
      if (atom.start <= from || (run[0] && !GLUE.test(lead.slice(atom.end, run[0].start)))) break;
      run.unshift(atom);
    }
  }
  // The issue that an entry closes belongs to its sentence, where the pull request follows.
  const isReference = ({ mark }: (typeof atoms)[number]) => mark !== 'commit' && mark.kind === 'pr';
  if (run.slice(1).some(isReference) && CLOSES.test(lead.slice(0, run[0]?.start).slice(-20))) run.shift();
  const rest = lead.slice(from, run[0]?.start);
  const gap = run.length > 0 ? (/[\s,;:([*_–—-]*$/.exec(rest.slice(-6))?.[0] ?? '') : '';
  const sentence = rest.slice(0, rest.length - gap.length);
  const all = run.map(({ mark, start }, index) => ({
    mark,
    glue: index === 0 ? gap : lead.slice(run[index - 1]?.end, start),
  }));
  // Of several references, the pull request's is kept. A commit's has no place in a new entry.
  const chosen = (kind: Mark['kind']) => {
    const own = all.flatMap(({ mark }) => (mark !== 'commit' && mark.kind === kind ? mark : []));
    return own.find(({ text }) => /^:(?:pr|pull)/.test(text)) ?? own[0];
  };
  const kept = [chosen('pr'), chosen('author')];
  const marks = all.flatMap(({ mark, glue }) =>
    mark !== 'commit' && kept.includes(mark) ? { ...mark, glue } : [],
  );
  if (marks[0] && all[0]?.mark !== kept.find((one) => one?.kind === marks[0]?.kind)) marks[0].glue = gap;
  return {
    opening,
    sentence,
    endings: run.length > 0 ? endingsOf(sentence) : [],
    marks,
    tail: run.length > 0 ? tail.replace(/\.$/, '') : '',
    endsInPeriod: lead.endsWith('.'),
  };
}

/** The last word, and the last two, each with what stands before it. */
function endingsOf(sentence: string): string[] {
  const [last, before] = sentence
    .slice(-60)
    .split(/(?<![\s,;([–—-])(?=[\s,;([–—-])/)
    .slice(1)
    .reverse();
  return !last || !LAST_WORD.test(last)
    ? []
    : before && LAST_WORD.test(before)
      ? [last, before + last]
      : [last];
}

/** Moves the words that lead up to the marks from the sentence to the glue, where the entries agree on them. */
export function withSharedGlue(entries: Dissected[]): Dissected[] {
  const marked = entries.filter(({ marks }) => marks.length > 0);
  const uses = groupBy(
    marked.flatMap(({ endings }) => endings),
    String,
  );
  return entries.map((entry) => {
    const [first, ...others] = entry.marks;
    const isShared = (ending: string) =>
      USUAL_GLUE.test(ending) || (uses.get(ending)?.length ?? 0) >= Math.max(3, marked.length * 0.6);
    const ending = first && entry.endings.findLast(isShared);
    if (!first || !ending) return entry;
    return {
      ...entry,
      sentence: entry.sentence.slice(0, -ending.length),
      marks: [{ ...first, glue: ending + first.glue }, ...others],
    };
  });
}

/** The template of an entry with just these marks, or undefined if the entry does not show them all. */
export function templateFor({ opening, marks, tail }: Dissected, kinds: Mark['kind'][]): string | undefined {
  const opens = opening !== '' && kinds.includes('pr');
  const wanted = marks.filter(({ kind }) => kinds.includes(kind) && !(kind === 'pr' && opening));
  if (wanted.length + Number(opens) < kinds.length) return undefined;
  const [first] = marks;
  const text = wanted.map(({ glue, text: own }, index) => {
    if (index > 0 || !first || first.text === own) return glue + own;
    // It takes the place of a mark that is left out: within that one's brackets, and without its words.
    return (
      (/^[\s,]*$|^ in $/.test(glue)
        ? first.glue.replace(WORDS, '').replace(/^,/, '')
        : glue.replace(/^[\]).]+/, '')) + own
    );
  });
  const isWhole = wanted.at(-1) === marks.at(-1);
  return `${opens ? opening : ''}{text}${wanted.length > 0 ? balanced(text.join(''), isWhole ? tail : '') : ''}`;
}

/** Closes the brackets that are open, and adds what else the tail has. */
function balanced(text: string, tail: string): string {
  const open: string[] = [];
  let result = '';
  for (const character of text + tail) {
    if (character === '(' || character === '[') open.push(character === '(' ? ')' : ']');
    else if (')]'.includes(character) && open.at(-1) !== character) continue;
    else if (character === open.at(-1)) open.pop();
    result += character;
  }
  return result + open.reverse().join('');
}
