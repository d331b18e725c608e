import type { Complex } from '../math/complex.ts';
import { least, most } from '../math/numbers.ts';
import { fixed } from '../units/format.ts';
import { describeBand, withPointsInside } from './bands.ts';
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

/** `more` are further frequencies to look at, such as those of a vendor's data. */
export function bandFigures(spec: Spec, analysis: Analysis, more: readonly number[] = []): BandFigures[] {
  const { z0, sense } = spec;
  return frequenciesOf(spec).map((across, band) => {
    const { hz } = spec.bands[band];
    const frequencies = [hz, ...withPointsInside(across, more)];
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

/** In dB: more than a plain feed loses, so that the band has paid for the others. */
const NOTABLE_LOSS_DB = 0.15;

/** The worst band decides, so a network may help that at another's expense. Where it helps none, a warning says so. */
export function bandsThatPay(figures: BandFigures[], { bands, sense }: Spec): string[] {
  const loss = (db: number) => `${fixed(db, 2)} dB`;
  const { board, bare } = worstTransducerLosses(figures);
  if (sense === 'target' || board >= bare) return [];
  return figures.flatMap(({ worst, bareTransducerLossDb }, band) =>
    worst.transducerLossDb > bareTransducerLossDb + NOTABLE_LOSS_DB
      ? `${describeBand(bands[band])} pays for the rest: it loses ${loss(worst.transducerLossDb)}, against ${loss(bareTransducerLossDb)} with no network`
      : [],
  );
}
