// A file's data on a Smith chart, before it is taken into a project.
import type { PullFile } from '../importers/pull/index.ts';
import { complex, conj, type Complex } from '../math/complex.ts';
import { REFERENCE_OHMS, type SParameters } from '../rf/s-parameters.ts';
import { formatHz } from '../units/format.ts';
import type { Colour, SmithChart, SmithTrace } from './view.ts';

/** Enough to follow a locus round its loops. */
const MOST_POINTS = 2000;
const MOST_PORTS = 4;
/** Up to this many points are each marked, since the lines between them are only interpolation. */
const FEW_POINTS = 30;

const thinned = <T>(items: T[]): T[] => {
  const stride = Math.ceil(items.length / MOST_POINTS);
  return items.filter((_, n) => n % stride === 0 || n === items.length - 1);
};

/** A path over frequency, with a square at its start. */
function locus(name: string, colour: Colour, points: { hz: number; gamma: Complex }[]): SmithTrace[] {
  if (!points.length) return [];
  const path = thinned(points).map(({ gamma }) => gamma);
  return [
    { name, colour, paths: [path], quiet: true },
    ...(path.length <= FEW_POINTS
      ? [{ name, colour, symbol: 'dot', paths: [path], quiet: true } satisfies SmithTrace]
      : []),
    {
      name: points[0].hz ? `${name}, from ${formatHz(points[0].hz)}` : name,
      colour,
      symbol: 'square',
      paths: [[path[0]]],
    },
  ];
}

const chart = (title: string, traces: SmithTrace[]): SmithChart => ({
  id: 'import',
  title,
  z0: REFERENCE_OHMS,
  traces,
});

export function networkChart({ ports, hz, values, missing }: SParameters): SmithChart {
  const traces = Array.from({ length: Math.min(ports, MOST_PORTS) }, (_, port) => {
    const name = `S${port + 1}${port + 1}`;
    const points = thinned([...hz.keys()]).map((point) => {
      const at = 2 * (point * ports * ports + port * (ports + 1));
      return { hz: hz[point], gamma: complex(values[at], values[at + 1]) };
    });
    return missing?.includes(name) ? [] : locus(name, port as Colour, points);
  });
  return chart('Looking into it', traces.flat());
}

export function pullChart({ kind, side, samples, isOnePort }: PullFile): SmithChart {
  if (kind === 'sweep') {
    const frequencies = [...new Set(samples.map(({ hz }) => hz))].slice(0, 6);
    const traces = frequencies.map((hz, n): SmithTrace => {
      const gammas = samples.flatMap((sample) => (sample.hz === hz ? (sample[side] ?? []) : []));
      return { name: hz ? formatHz(hz) : 'Measured', colour: n as Colour, symbol: 'dot', paths: [thinned(gammas)] };
    });
    return chart(`Presented at the ${side}`, traces);
  }
  const byFrequency = samples.toSorted((a, b) => (a.hz ?? 0) - (b.hz ?? 0));
  const traces = (['load', 'source'] as const).flatMap((each, n) =>
    [false, true].flatMap((isEfficient) => {
      const points = byFrequency.flatMap((sample) => {
        const gamma = (isEfficient ? sample.efficient : sample)?.[each];
        return gamma ? [{ hz: sample.hz ?? 0, gamma: isOnePort ? conj(gamma) : gamma }] : [];
      });
      const name = `${isOnePort || each === 'load' ? 'Load' : 'Source'}${isEfficient ? ', for efficiency' : ''}`;
      return locus(name, (n + 2 * Number(isEfficient)) as Colour, points);
    }),
  );
  return chart(isOnePort ? 'Looking into it' : 'To present to the device', traces);
}
