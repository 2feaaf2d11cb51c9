import type { LinkSettings } from '../project/project.js';
import type { Style } from '../style/style.js';

export type Level = 'off' | 'warn' | 'error';
export type RuleSetting = Level | [Level, Record<string, unknown>?];

export interface ChangelogConfig {
  file: string;
  json?: string;
  paths?: string[];
}

export interface GatePolicy {
  ignore: string[];
  skipLabels: string[];
  skipAuthors: string[];
  skipTypes: string[];
}

/** A config file's content, as schemas/config.schema.json describes it. */
export interface Config {
  preset?: string;
  rules?: Record<string, RuleSetting>;
  changelogs?: ChangelogConfig[];
  gate?: Partial<GatePolicy>;
  links?: LinkSettings;
  style?: Partial<Omit<Style, 'pinned'>>;
}
