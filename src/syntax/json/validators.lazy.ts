// The bundle replaces this module with the same validators, compiled ahead of time: see scripts/bundle.js.
import { Ajv } from 'ajv';
import changelogSchema from '../../../schemas/changelog.schema.json' with { type: 'json' };
import configSchema from '../../../schemas/config.schema.json' with { type: 'json' };
import type { SchemaError } from './schema-errors.js';

const ajv = new Ajv({ allErrors: true, verbose: true, strict: false });

function errorsOf(schema: object, value: unknown): SchemaError[] {
  const validate = ajv.compile(schema);
  return validate(value) ? [] : (validate.errors ?? []);
}

export function validateChangelog(value: unknown): SchemaError[] {
  return errorsOf(changelogSchema, value);
}

export function validateConfig(value: unknown): SchemaError[] {
  return errorsOf(configSchema, value);
}
