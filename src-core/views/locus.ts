// The impedance at the source over frequency, on a Smith chart, beside the bare load's.
import { bandName, edgesOf, type Band } from '../goals/bands.ts';
import { complex, type Complex } from '../math/complex.ts';
import { circle } from './charts.ts';
import type { Colour, SmithChart, SmithTrace } from './view.ts';

/** A reflection at each frequency, where it is known. */
type Locus = (Complex | undefined)[];

/** The stretches of a locus that `keeps` keeps. Where it stands still, as a typed load does, one point is enough. */
function stretches(locus: Locus, keeps: (index: number) => boolean): Complex[][] {
  const paths: Complex[][] = [[]];
  locus.forEach((gamma, n) => {
    const path = paths[paths.length - 1];
    const last = path.at(-1);
    if (!gamma || !keeps(n)) paths.push([]);
    else if (gamma.re !== last?.re || gamma.im !== last.im) path.push(gamma);
  });
  return paths.filter(({ length }) => length);
}

const VSWR_2 = 1 / 3;

export function locusChart(
  frequencies: number[],
  bare: Locus,
  matched: Locus,
  bands: readonly Band[],
  z0: number,
): SmithChart {
  const marked = bands.flatMap((band, index): SmithTrace[] => {
    const [low, high] = edgesOf(band);
    const isInBand = (n: number) => frequencies[n] >= low - 1 && frequencies[n] <= high + 1;
    const colour = index as Colour;
    const name = bandName(index);
    return [
      {
        name: `${name}, no network`,
        colour,
        symbol: band.width ? 'dot' : 'x',
        quiet: true,
        paths: stretches(bare, isInBand),
      },
      { name, colour, symbol: 'circle', paths: stretches(matched, isInBand) },
    ];
  });
  const traces: SmithTrace[] = [
    { name: 'VSWR 2', colour: 'muted', fill: true, quiet: true, paths: [circle(complex(0), VSWR_2)] },
    { name: 'No network', colour: 'muted', dash: 'dash', paths: stretches(bare, () => true) },
    { name: 'Board', colour: 'muted', paths: stretches(matched, () => true) },
    ...marked,
  ];
  return { id: 'locus', title: 'At the source; VSWR 2 is shaded', z0, traces };
}
