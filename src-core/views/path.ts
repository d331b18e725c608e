import { elementId } from '../circuit/circuit.ts';
import type { Design } from '../design/search.ts';
import { complex } from '../math/complex.ts';
import { reflection } from '../rf/reflection.ts';
import { impedancePaths, roleOf } from '../synthesis/network.ts';
import { loadAt, type Spec } from '../goals/spec.ts';
import { formatHz } from '../units/format.ts';
import { circle } from './charts.ts';
import type { SmithChart, SmithTrace } from './view.ts';

/** The paper's three regions, and the way from each load to the centre, element by element. */
export function pathChart({ network }: Design, spec: Spec): SmithChart {
  const { z0, bands } = spec;
  const regions: SmithTrace[] = [
    { name: 'Region 1', colour: 'muted', fill: true, quiet: true, paths: [circle(complex(0.5), 0.5)] },
    { name: 'Region 2', colour: 'muted', fill: true, quiet: true, paths: [circle(complex(-0.5), 0.5)] },
    ...[complex(0.62, 0.2), complex(-0.62, 0.2), complex(0, 0.72), complex(0, -0.8)].map((at, n): SmithTrace => {
      const name = `Region ${Math.min(3, n + 1)}`;
      return { name, label: name, colour: 'muted', quiet: true, paths: [[at]] };
    }),
  ];
  const journeys = bands.flatMap(({ hz }, band): SmithTrace[] => {
    const colour = band as 0 | 1;
    const load = loadAt(spec, hz);
    const paths = impedancePaths(network.elements, hz / bands[0].hz, load).map((path) =>
      path.map((ohms) => reflection(ohms, z0)),
    );
    const steps = network.elements.map((element, n): SmithTrace => {
      const dash = element.kind === 'line' ? undefined : 'dash';
      return {
        name: `${roleOf(element, n)} at ${formatHz(hz)}`,
        colour,
        dash,
        quiet: true,
        item: elementId(n),
        paths: [paths[n]],
      };
    });
    return [
      ...steps,
      {
        name: 'Between elements',
        colour,
        symbol: 'dot',
        quiet: true,
        paths: [paths.flatMap((path) => path.slice(-1))],
      },
      { name: `Load at ${formatHz(hz)}`, colour, symbol: band ? 'square' : 'circle', paths: [[reflection(load, z0)]] },
    ];
  });
  return { id: 'path', title: 'Path through the ideal network', z0, traces: [...regions, ...journeys] };
}
