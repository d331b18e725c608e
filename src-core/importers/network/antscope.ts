// RigExpert's AntScope .asd: JSON whose Measurements each give fq in MHz, and a series r and x in ohms.
import { complex } from '../../math/complex.ts';
import { refuse } from '../../outcome.ts';
import type { Traces } from './traces.ts';

export const isAntScope = (text: string): boolean => /^\s*\{/.test(text) && /"measurements"\s*:/i.test(text);

export function readAntScope(text: string): Traces {
  let measurements: unknown;
  try {
    ({ measurements } = JSON.parse(text.toLowerCase()) as { measurements?: unknown });
  } catch {
    refuse('this AntScope file is damaged: it is not whole JSON');
  }
  if (!Array.isArray(measurements)) refuse('this AntScope file has no list of Measurements');
  const points = measurements.map((point: Record<string, unknown> | null, n) =>
    ['fq', 'r', 'x'].map((field) => {
      const value = point?.[field];
      return typeof value === 'number' ? value : refuse(`measurement ${n + 1} has no number "${field}"`);
    }),
  );
  const hz = points.map(([mhz]) => Math.round(mhz * 1e6));
  const values = points.map(([, r, x]) => complex(r, x));
  return { traces: [{ parameter: 'z', row: 1, column: 1, part: 'complex', hz, values, lines: [] }] };
}
