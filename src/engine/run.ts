import { type Plugin, unified } from 'unified';
import { VFile } from 'vfile';
import type { Changelog } from '../changelog/model.js';
import { ChangelogLintError, messageOf } from '../errors.js';
import { applyLintComments } from '../lazy/remark.js';
import { limitError, LIMITS } from '../limits.js';
import type { Style } from '../style/style.js';
import { controlTree } from './control-tree.js';
import { byPosition, type Fault, type Message, type Severity, toFault } from './message.js';
import type { Finding, Rule, RuleContext, Surroundings } from './rule.js';

export interface ActiveRule {
  rule: Rule;
  severity: Severity;
  options: Record<string, unknown>;
}

/** The tree that unified hands to each rule. */
interface ChangelogTree {
  type: 'changelog';
  context: Omit<RuleContext<unknown>, 'options' | 'report'>;
  faults: WeakMap<object, Fault>;
}

/** Runs rules on a changelog, each as a unified plugin that adds messages to a vfile. */
export function runRules(
  changelog: Changelog,
  rules: ActiveRule[],
  style: Style,
  surroundings: Surroundings,
): Fault[] {
  const { releases, released, source } = changelog;
  const recent = surroundings.all
    ? releases
    : releases.filter((release) => release.unreleased || release === released[0]);
  const tree: ChangelogTree = {
    type: 'changelog',
    context: { ...surroundings, changelog, style, recent },
    faults: new WeakMap(),
  };
  const file = new VFile(source.text);
  // What is read from broken JSON is partial, so other rules would report what is not there.
  const isBroken = changelog.format === 'json' && changelog.faults.length > 0;
  const fitting = rules.filter(
    ({ rule }) =>
      (rule.meta.format ?? changelog.format) === changelog.format &&
      (!isBroken || ['json-syntax', 'encoding'].includes(rule.id)),
  );
  unified().use(fitting.map(asPlugin)).runSync(tree, file);

  const control = file.messages.length > 0 && changelog.format === 'markdown' && controlTree(changelog);
  if (control) applyLintComments(control, file);
  return file.messages
    .flatMap((message) => tree.faults.get(message) ?? [])
    .sort((a, b) => byPosition(a.message, b.message));
}

function asPlugin({ rule, severity, options }: ActiveRule): Plugin<[], ChangelogTree> {
  return () => (tree, file) => {
    const { source } = tree.context.changelog;
    const report = (finding: Finding) => {
      if (file.messages.length >= LIMITS.messages) {
        throw limitError(
          source.path,
          `${LIMITS.messages} messages`,
          `Mend what ${rule.id} reports, or turn it off with --rule ${rule.id}=off.`,
        );
      }
      const fault = toFault(source, rule.id, severity, { ...finding, help: finding.help ?? rule.meta.help });
      tree.faults.set(addToFile(file, fault.message), fault);
    };
    try {
      rule.check({ ...tree.context, options, report });
    } catch (error) {
      if (error instanceof ChangelogLintError) throw error;
      const problem = `The rule ${rule.id} failed on ${source.path}: ${messageOf(error)}.`;
      throw new ChangelogLintError(
        `${problem} That is a bug in the rule; turn it off with --rule ${rule.id}=off.`,
        { cause: error },
      );
    }
  };
}

export interface MessageSink {
  message(reason: string, options: object): { fatal?: boolean | null | undefined; note?: string | undefined };
}

/** The source is `remark-lint` because its comments control only messages from that source. */
export function addToFile(file: MessageSink, message: Message): object {
  const { line, column, endLine, endColumn, ruleId } = message;
  const place = { start: { line, column }, end: { line: endLine, column: endColumn } };
  const added = file.message(message.message, { place, ruleId, source: 'remark-lint' });
  added.fatal = message.severity === 'error';
  added.note = message.help;
  return added;
}
