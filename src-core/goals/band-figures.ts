import type { Complex } from '../math/complex.ts';
import { least, most } from '../math/numbers.ts';
import { figuresOf, NO_NETWORK, type Figures } from './figures.ts';
import { presenting, type Analysis } from './goal.ts';
import { frequenciesOf, loadAt, type Spec } from './spec.ts';

export interface BandFigures {
  hz: number;
  load: Complex;
  centre: Figures;
  /** Each figure at its own worst across the band. */
  worst: Omit<Figures, 'presented'>;
  /** The worst transducer loss with no network: the load straight on the source. */
  bareTransducerLossDb: number;
}

export function bandFigures(spec: Spec, analysis: Analysis): BandFigures[] {
  const { z0, sense } = spec;
  return frequenciesOf(spec).map((across, band) => {
    const { hz } = spec.bands[band];
    const frequencies = [hz, ...across];
    const loads = frequencies.map((each) => loadAt(spec, each));
    const [centre, ...all] = analysis(frequencies).map((each, n) => figuresOf(presenting(each), loads[n], z0, sense));
    const worst = {
      returnLossDb: least(all.map((each) => each.returnLossDb)),
      matchDb: least(all.map((each) => each.matchDb)),
      insertionLossDb: most(all.map((each) => each.insertionLossDb)),
      transducerLossDb: most(all.map((each) => each.transducerLossDb)),
    };
    const bare = loads.map((load) => figuresOf(NO_NETWORK, load, z0, sense).transducerLossDb);
    return { hz, load: loads[0], centre, worst, bareTransducerLossDb: most(bare) };
  });
}

/** Over all bands, in dB: with the board, and with no network. */
export const worstTransducerLosses = (bands: BandFigures[]): { board: number; bare: number } => ({
  board: most(bands.map(({ worst }) => worst.transducerLossDb)),
  bare: most(bands.map((band) => band.bareTransducerLossDb)),
});
