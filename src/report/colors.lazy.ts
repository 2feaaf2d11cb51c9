import picocolors from 'picocolors';

export type Colors = Record<'bold' | 'dim' | 'red' | 'yellow' | 'green' | 'cyan', (text: string) => string>;

/** Loading picocolors opens the output stream, which a run without colour has no need of. */
export function terminalColors(): Colors {
  return picocolors.createColors(true);
}
