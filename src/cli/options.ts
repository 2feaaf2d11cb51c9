import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Level } from '../config/config.js';

/** By name, what adds each command to the program. */
export type Commands = Record<string, (program: Command) => Command>;

export function subcommand(
  program: Command,
  name: string,
  description: string,
  formats = ['text', 'json'],
): Command {
  return program
    .command(name, { isDefault: name.startsWith('lint') })
    .description(description)
    .option('--config <file>', "the config file, instead of the one at the repository's root")
    .option('--preset <name>', "the convention to follow, instead of the config's")
    .addOption(new Option('--format <name>', 'how to print the result').choices(formats).default('text'));
}

export function checkingCommand(program: Command, name: string, description: string): Command {
  return subcommand(program, name, description, ['text', 'json', 'github', 'sarif', 'gitlab'])
    .option('--fix', 'mend what can be mended safely')
    .option('--dry-run', 'with --fix: show the diff, and write nothing')
    .option('--staged', 'read the index, not the working tree')
    .option('--all', 'apply the rules on wording to every release')
    .option('--strict', 'fail on warnings too')
    .option('--rule <id=level>', 'set a rule to off, warn or error (repeatable)', parseRule)
    .option('--verbose', 'do not fold repeats of a rule');
}

export function writingCommand(program: Command, name: string, description: string): Command {
  return subcommand(program, name, description).option('--dry-run', 'show the diff, and write nothing');
}

export const FILE = ['--file <file>', 'the changelog, instead of the nearest one'] as const;

export function parseRule(value: string, earlier: Record<string, Level> = {}): Record<string, Level> {
  const [, id, level] = /^(.+)=(off|warn|error)$/.exec(value.replace(/=warning$/, '=warn')) ?? [];
  if (!id) throw new InvalidArgumentError('Write ID=off, ID=warn or ID=error.');
  return { ...earlier, [id]: level as Level };
}

export function parseNumber(value: string): number {
  if (!/^[#!]?[1-9]\d{0,8}$/.test(value)) throw new InvalidArgumentError('Give a number such as 41.');
  return Number(value.replace(/^\D/, ''));
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
