import { boardAnalysis } from '../analysis/board-model.ts';
import type { Board } from '../circuit/circuit.ts';
import { sectionsOf } from '../circuit/sections.ts';
import { assess, type Assessment } from '../design/assess.ts';
import { presenting } from '../goals/goal.ts';
import { loadAt } from '../goals/spec.ts';
import { abs, conj, type Complex } from '../math/complex.ts';
import { least } from '../math/numbers.ts';
import { warning, type Finding } from '../outcome.ts';
import { gainDb, impedance, lossDb } from '../rf/reflection.ts';
import { twoPortAt } from '../rf/s-parameters.ts';
import { fixed, formatHz, formatLength } from '../units/format.ts';
import { feedsDrain, isSupplied, MIN_FEED_WIDTH } from './bias.ts';
import type { AmplifierJob } from './job.ts';

/** Every figure is small-signal. Those that are not the worst across the band are at its centre. */
export interface AmplifierBand {
  hz: number;
  gainDb: number;
  inputReturnLossDb: number;
  outputReturnLossDb: number;
  worstGainDb: number;
  /** At the input, and at the output unless that presents a target. */
  worstReturnLossDb: number;
  /** The worst gain's opposite, and the same for the transistor alone between Z0 ports. */
  transducerLossDb: number;
  bareTransducerLossDb: number;
  /** To the drain. */
  presented: Complex;
  target?: Complex;
}

export interface Stability {
  leastMu: number;
  atHz: number;
  /** The range that the files cover. */
  fromHz: number;
  toHz: number;
}

export interface AmplifierAssessment extends Assessment {
  bands: AmplifierBand[];
  stability: Stability;
}

function amplifierBands(board: Board, { bands, frequencies, data, target }: AmplifierJob): AmplifierBand[] {
  return bands.map(({ hz }, band) => {
    const [centre, ...across] = boardAnalysis(board, data)([hz, ...frequencies[band]]);
    const worstGainDb = least(across.map(({ s }) => gainDb(s.s21)));
    const reflections = across.flatMap(({ s }) => (target ? [s.s11] : [s.s11, s.s22]));
    return {
      hz,
      gainDb: gainDb(centre.s.s21),
      inputReturnLossDb: -gainDb(centre.s.s11),
      outputReturnLossDb: -gainDb(centre.s.s22),
      worstGainDb,
      worstReturnLossDb: least(reflections.map((gamma) => lossDb(abs(gamma)))),
      transducerLossDb: -worstGainDb,
      bareTransducerLossDb: -least(frequencies[band].map((each) => gainDb(twoPortAt(data.device, each, data.z0).s21))),
      presented: impedance(presenting(centre).s22, data.z0),
      target: target && conj(loadAt(target.spec, hz)),
    };
  });
}

export function assessAmplifier(board: Board, job: AmplifierJob, more: Finding[] = []): AmplifierAssessment {
  const [, output] = sectionsOf(board);
  const swept = job.goals.find(({ measure }) => measure === 'mu')?.frequencies ?? [];
  const [fromHz, toHz] = [swept[0], swept[swept.length - 1]];
  const thin = `the drain's current passes through a strip narrower than ${formatLength(MIN_FEED_WIDTH)}`;
  const range = `stability is known from ${formatHz(fromHz)} to ${formatHz(toHz)} only, where there is data`;
  const assessment = assess(board, job, [
    ...(output.some(isSupplied) && !feedsDrain(output) ? [warning(thin)] : []),
    warning(`${range}; outside that range it is unknown`),
    ...more,
  ]);
  const stable = assessment.verdict.judgements.find(({ measure }) => measure === 'mu');
  const { value: leastMu = 0, hz: atHz = fromHz } = stable ?? {};
  // Like a broken rule, this keeps the board from being exported unasked.
  const unstable = `the amplifier may oscillate: μ is ${fixed(leastMu, 3)} at ${formatHz(atHz)}`;
  const findings: Finding[] = stable?.met
    ? assessment.findings
    : [{ severity: 'error', message: unstable }, ...assessment.findings];
  return { ...assessment, findings, bands: amplifierBands(board, job), stability: { leastMu, atHz, fromHz, toHz } };
}
