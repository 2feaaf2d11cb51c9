import { formatDate, ISO } from '../src/changelog/dates.js';
import { releaseName } from '../src/changelog/releases.js';
import { defineRule } from '../src/lint/rule.js';
import { replace } from '../src/syntax/edits.js';

export default defineRule({
  id: 'release-date',
  meta: {
    description: "A release's date is no real day, or is missing or not ISO where the preset asks for that.",
    help: 'Write the day on which the release came out.',
    fixable: true,
    options: {
      required: { type: 'boolean', default: false, description: 'Every release has a date.' },
      iso: { type: 'boolean', default: false, description: 'Dates are written as YYYY-MM-DD.' },
    },
  },
  check({ changelog, options, style, report }) {
    for (const release of changelog.released) {
      const date = release.writtenDate;
      if (!date) {
        const example = formatDate('2026-01-31', style.dateFormat);
        const message = `Unexpected ${releaseName(release)} without a date, expected one such as ${example}`;
        if (options.required) report({ at: release.heading, message });
      } else if (date.problem === 'impossible') {
        report({ at: date, message: `Unexpected date ${date.text}: there is no such day` });
      } else if (changelog.format === 'json') {
        // There, how a date is spelled is for the schema to say.
        continue;
      } else if (date.problem === 'ambiguous') {
        const message = `Unexpected date ${date.text}, which can be read day first or month first, expected ${ISO}`;
        report({ at: date, message, help: `Write it as ${ISO}.`, doubtful: !options.iso });
      } else if (options.iso && date.text !== date.iso && date.start > release.heading.start) {
        const message = `Unexpected date ${date.text}, expected ${date.iso ?? ISO}`;
        report({
          at: date,
          message,
          help: `Write it as ${ISO}.`,
          fix: date.iso ? replace(date, date.iso) : undefined,
        });
      }
    }
  },
});
