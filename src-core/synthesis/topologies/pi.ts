// Zheng et al., "A dual-band impedance transformer using Pi-section structure for frequency-dependent complex
// loads", PIER C 32, 2012: TL1, an optional stub TL2, then stub, line and equal stub.
import { degrees } from '../../math/numbers.ts';
import { giveUp } from '../../outcome.ts';
import { abs, inverse, type Complex } from '../../math/complex.ts';
import { reflection } from '../../rf/reflection.ts';
import { formatOhms } from '../../units/format.ts';
import { seenThrough, type Element, type Network, type PiWorking } from '../network.ts';
import type { SynthesisOptions } from '../options.ts';
import {
  conjugateStub,
  conjugating,
  halfWaves,
  impedanceGrid,
  line,
  NEGLIGIBLE,
  STUB_KINDS,
  stubsWith,
  withinHalfTurn,
} from './steps.ts';
import type { LoadPair, Topology } from './topology.ts';

/** How much of the paper's freedom to try: the most for i, k and r, case b of eq. 26, and impedances for TL2. */
export interface PiChoices {
  most: number;
  caseB: boolean;
  tl2Impedances: number;
}

interface Section {
  elements: Element[];
  working?: PiWorking['section'];
}

const regionOf = (ohms: Complex, z0: number): PiWorking['region'] =>
  ohms.re > z0 ? 1 : inverse(ohms).re > 1 / z0 ? 2 : 3;

function tl2Choices(pair: LoadPair, options: SynthesisOptions, count: number): Element[][] {
  const { tl2 } = options;
  if (tl2 === 'none') return [[]];
  const stubs = tl2
    ? [tl2]
    : STUB_KINDS.flatMap((kind) => impedanceGrid(options, count).map((ohms) => ({ kind, ohms })));
  const present = stubs.map(({ kind, ohms }) => [{ kind, ohms, degrees: degrees(halfWaves(1, pair)), role: 'TL2' }]);
  return tl2 ? present : [[], ...present];
}

/** The Pi-sections that take a conjugate pair to Z0; none if it lies in the third region. */
function sections(zin: Complex, pair: LoadPair, choices: PiChoices): Section[] {
  const { z0, ratio } = pair;
  if (abs(reflection(zin, z0)) < NEGLIGIBLE) return [{ elements: [] }];
  if (regionOf(zin, z0) === 3) return [];
  // Eq. 10, with the sign of its angle corrected. atan2 gives the quarter wave at X = 0.
  const zt = Math.sqrt(z0 * (zin.re + zin.im ** 2 / (zin.re - z0)));
  const thetaT = withinHalfTurn(Math.atan2(-zt * (zin.re - z0), zin.im * z0));

  const around = (
    thetaM: number,
    choice: string,
    stubs: (b1: number, b2: number) => [Element, string][],
  ): Section[] => {
    // Eq. 27 and 37. Where sin θm is negative, q adds a half turn to θT so that Zm stays positive.
    const zm = (zt * Math.sin(thetaT)) / Math.abs(Math.sin(thetaM));
    const bn = (m: number, cosT: number) => (Math.cos(m) - Math.sign(Math.sin(m)) * cosT) / (zm * Math.sin(m));
    const b1 = bn(thetaM, Math.cos(thetaT));
    const b2 = bn(thetaM * ratio, -Math.cos(thetaT));
    const q = Math.sin(thetaM) < 0 ? 180 : 0;
    const values = { zt, thetaT1: degrees(thetaT) + q, zm, thetaM1: degrees(thetaM), bn: b1 };
    const middle = line('Pi line', zm, thetaM);
    if (Math.hypot(b1, b2) * Math.max(z0, 1 / inverse(zin).re) < NEGLIGIBLE) {
      return [{ elements: [middle], working: { ...values, choices: choice } }];
    }
    return stubs(b1, b2).map(([stub, r]) => ({
      elements: [{ ...stub, role: 'Pi stub 1' }, middle, { ...stub, role: 'Pi stub 2' }],
      working: { ...values, choices: choice + r },
    }));
  };

  const counts = Array.from({ length: choices.most }, (_, n) => n + 1);
  const caseA = counts.flatMap((k) =>
    around(halfWaves(k, pair), `k = ${k}`, (b1) => counts.map((r) => [conjugateStub('', b1, r, pair), `, r = ${r}`])),
  );
  if (!choices.caseB) return caseA;
  // In case b the two susceptances are not opposite, so the stubs' length is solved for.
  const anyStubs = (b1: number, b2: number) => stubsWith('', b1, b2, pair).map((s): [Element, string] => [s, '']);
  return [...caseA, ...around((2 * Math.PI) / (ratio - 1), 'l = 2', anyStubs)];
}

export function solvePi(pair: LoadPair, options: SynthesisOptions, choices: PiChoices): Network[] {
  const starts = conjugating(pair, options, choices.most);
  const stubs = tl2Choices(pair, options, choices.tl2Impedances);
  const networks = starts.flatMap(({ elements, zin, tl1 }) =>
    stubs.flatMap((tl2, n) => {
      const zin2 = seenThrough(tl2, 1, zin);
      const region = regionOf(zin, pair.z0);
      // Case b makes long boards and is slow to solve, so it gets the first choice of TL2 alone.
      return sections(zin2, pair, { ...choices, caseB: choices.caseB && n === 0 }).map((section) => ({
        topology: 'pi',
        elements: [...elements, ...tl2, ...section.elements],
        working: {
          p1: 1 / (1 + pair.ratio),
          loads: pair.loads,
          tl1,
          zin1: zin,
          region,
          zin2,
          section: section.working,
        },
      }));
    }),
  );
  if (networks.length) return networks;
  const remedy = options.tl2 === 'none' ? 'TL2 is needed' : 'no TL2 tried moves it out';
  giveUp(`Zin1 = ${formatOhms(starts[0].zin)} lies in the third region, where eq. 10 has no real root, and ${remedy}`);
}

export const pi: Topology = {
  name: 'pi',
  solve: (pair, options) => solvePi(pair, options, { most: 3, caseB: true, tl2Impedances: 21 }),
};
