import { defineRule } from '../src/lint/rule.js';
import { explainErrors } from '../src/syntax/json/schema-errors.js';
import { child, nodeSpan, valueOf } from '../src/syntax/json/tree.js';
import { validateWithOwnSchema } from '../src/syntax/json/user-schema.js';
import { validateChangelog } from '../src/syntax/json/validators.lazy.js';

export default defineRule({
  id: 'json-schema',
  meta: {
    description: 'The file does not fit the schema of changelog.json.',
    help: 'Give the value the expected shape.',
    format: 'json',
    options: {
      schema: {
        type: 'string',
        default: '',
        description: "A JSON Schema to use instead, by its path from the repository's root.",
      },
    },
  },
  check({ changelog: { root }, options, project, report }) {
    if (!root) return;
    const value = valueOf(root);
    const errors = options.schema
      ? validateWithOwnSchema(options.schema, project.read(options.schema), value)
      : validateChangelog(value);
    for (const { path, message } of explainErrors(errors, value)) {
      report({ at: nodeSpan(path.reduce((node, key) => child(node, key) ?? node, root)), message });
    }
  },
});
