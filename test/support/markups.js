const list = (bullet, items) => items.map((text) => `${bullet}${text}\n`).join('');
const under = (title, mark) => `${title}\n${mark.repeat(title.length)}\n`;

/** By file name: a changelog with these entries pending, in 2.1.0, and one in 2.0.0. */
export const MARKUPS = {
  'CHANGES.rst': (open, out) =>
    `${under('History', '#')}\n${under('Unreleased', '-')}\n${under('Fixed', '^')}\n${list('* ', open)}\n.. _v2-1:\n\n${under('2.1.0 (2025-09-14)', '-')}\n${under('Fixed', '^')}\n${list('* ', out)}\n${under('2.0.0 (2025-06-02)', '-')}\n${under('Added', '^')}\n* Boil water\n`,
  'CHANGELOG.asciidoc': (open, out) =>
    `= Kettle\n\n== Unreleased\n\nBug Fixes::\n\n${list('  * ', open)}\n// end::pending[]\n\n== 2.1.0 (2025-09-14)\n\nBug Fixes::\n\n${list('  * ', out)}\n== 2.0.0 (2025-06-02)\n\nFeatures::\n\n  * Boil water\n`,
  'History.txt': (open, out) =>
    `== Unreleased\n\n${list('* ', open)}\n== 2.1.0 / 2025-09-14\n\n${list('* ', out)}\n== 2.0.0 / 2025-06-02\n\n* Boil water\n`,
  Changes: (open, out) =>
    `Changes to Kettle\n\n2.2.0  UNRELEASED\n${list('  - ', open)}\n2.1.0  2025-09-14\n${list('  - ', out)}\n2.0.0  2025-06-02\n  - Boil water\n`,
  NEWS: (open, out) =>
    `Kettle NEWS\n\n* Noteworthy changes in release ?.? (????-??-??) [?]\n\n** Bug fixes\n\n${open.map((text) => `  ${text}\n\n`).join('')}* Noteworthy changes in release 2.1.0 (2025-09-14) [stable]\n\n** Bug fixes\n\n${out.map((text) => `  ${text}\n\n`).join('')}* Noteworthy changes in release 2.0.0 (2025-06-02) [stable]\n\n  Boil water\n`,
  'ChangeLog.txt': (open, out) =>
    `Version 2.2.0 (in development)\n${list('', open)}\nVersion 2.1.0, 14 September 2025\n${list('', out)}\nVersion 2.0.0, 2 June 2025\nBoil water\n`,
  CHANGES: (open, out) =>
    `${under('Working version', '-')}\n### Bug fixes:\n\n${list('- ', open)}\n${under('Kettle 2.1.0 (14 September 2025)', '-')}\n### Bug fixes:\n\n${list('- ', out)}\n${under('Kettle 2.0.0 (2 June 2025)', '-')}\n- Boil water\n`,
};
