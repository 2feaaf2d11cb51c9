import { Command, CommanderError } from 'commander';
import { describeFailure } from '../errors.js';
import { addCheckingCommands } from './checking.js';
import { print, printError, safe, version } from './output.js';
import { addWritingCommands } from './writing.js';

const program = new Command('changelog-lint')
  .description('A pull-request gate and linter for CHANGELOG.md and changelog.json')
  .version(version)
  .addHelpText('after', '\nExit status: 0 fine, 1 errors found or the gate blocks, 2 could not judge.')
  .configureOutput({
    writeOut: print,
    outputError: (text) =>
      printError(
        safe(
          `changelog-lint: ${text
            .replace(/^error: /, '')
            .trim()
            .replace('\n', ' ')
            .replace(/\.$/, '')}. See --help.\n`,
        ),
      ),
  })
  .exitOverride();
addCheckingCommands(program);
addWritingCommands(program);

try {
  // No flag holds a space, so "- Fix it" and "--quiet now works" are text.
  program.parse(process.argv.map((argument) => (/^-[^\s=]*\s/.test(argument) ? ` ${argument}` : argument)));
} catch (error) {
  if (!(error instanceof CommanderError)) printError(safe(`changelog-lint: ${describeFailure(error)}\n`));
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
