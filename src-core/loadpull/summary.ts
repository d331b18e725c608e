import type { PullFile } from '../importers/pull/index.ts';
import type { Side } from '../importers/hints.ts';
import type { Complex } from '../math/complex.ts';
import { impedance } from '../rf/reflection.ts';
import { REFERENCE_OHMS } from '../rf/s-parameters.ts';
import { peak } from './optima.ts';
import type { Surface } from './surface.ts';
import { buildSweeps, type Reduction } from './sweeps.ts';

interface Best {
  /** The impedance to present to the device. */
  ohms: Complex;
  onEdge: boolean;
}

interface Impedances {
  source?: Complex;
  load?: Complex;
}

export interface PullSummary {
  kind: 'loadpull';
  /** `hz` is null where no file states it, and a best is null where no file gives the quantity. */
  sweeps: {
    hz: number | null;
    side: Side;
    loads: number;
    bestPower: (Best & { dbm: number }) | null;
    bestEfficiency: (Best & { percent: number }) | null;
  }[];
  /** The rows of tables of optimum impedances, as impedances to present; `forEfficiency` where a table gives both. */
  optima: (Impedances & { hz: number | null; forEfficiency?: Impedances })[];
  notes: string[];
}

export function summarisePull(files: PullFile[], reduction?: Reduction): PullSummary {
  const ohms = (gamma: Complex) => impedance(gamma, REFERENCE_OHMS);
  const inOhms = ({ source, load }: Impedances) => ({ source: source && ohms(source), load: load && ohms(load) });
  const top = (surface?: Surface) => surface && peak(surface);
  const sweeps = buildSweeps(files, reduction);
  return {
    kind: 'loadpull',
    sweeps: sweeps.map(({ hz = null, side, loads, surfaces }) => {
      const power = top(surfaces.power);
      const efficiency = top(surfaces.efficiency);
      return {
        hz,
        side,
        loads,
        bestPower: power ? { ohms: ohms(power.gamma), dbm: power.value, onEdge: power.onEdge } : null,
        bestEfficiency: efficiency
          ? { ohms: ohms(efficiency.gamma), percent: efficiency.value, onEdge: efficiency.onEdge }
          : null,
      };
    }),
    optima: files
      .flatMap(({ kind, samples }) => (kind === 'optima' ? samples : []))
      .map(({ hz = null, efficient, ...usual }) => ({
        hz,
        ...inOhms(usual),
        forEfficiency: efficient && inOhms(efficient),
      })),
    notes: [
      ...files.flatMap(({ name, notes }) => notes.map((note) => `${name}: ${note}`)),
      ...files.flatMap(({ name, efficiencyTitle }) =>
        efficiencyTitle ? [`${name}: efficiency is the column "${efficiencyTitle}"`] : [],
      ),
      ...sweeps.flatMap(({ notes }) => notes),
    ],
  };
}
