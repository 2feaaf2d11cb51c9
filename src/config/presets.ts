import auto from '../../presets/auto.json' with { type: 'json' };
import { ChangelogLintError } from '../errors.js';
import { didYouMean } from '../syntax/near-miss.js';
import type { Preset } from './config.js';
import { namedPresets } from './presets.lazy.js';

export function allPresets(): Record<string, Preset> {
  return { auto: auto as unknown as Preset, ...namedPresets() };
}

/** A preset and those that it builds on, starting with `auto`. */
export function presetChain(name: string): Preset[] {
  if (name === 'auto') return [auto as unknown as Preset];
  const presets = allPresets();
  const preset = Object.hasOwn(presets, name) ? presets[name] : undefined;
  if (!preset) {
    const names = Object.keys(presets);
    throw new ChangelogLintError(
      `Unknown preset "${name}".${didYouMean(name, names)} The presets are: ${names.join(', ')}.`,
    );
  }
  return [...presetChain(preset.extends ?? 'auto'), preset];
}
