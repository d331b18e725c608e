// The few frequencies at which a descent watches stability: at first spread over the range, then wherever it was found wanting.
import { boardModel } from '../analysis/board-model.ts';
import type { Board } from '../circuit/circuit.ts';
import { loopSlack, stabilitySlack } from '../goals/amplifier-goals.ts';
import { edgesOf, risingUnique, topFrequency } from '../goals/bands.ts';
import type { Response } from '../goals/goal.ts';
import type { Complex } from '../math/complex.ts';
import { spaced } from '../math/numbers.ts';
import type { AmplifierJob } from './job.ts';
import { FAR_RATIO, STABILITY_MARGIN, stabilityTerm } from './prices.ts';

/** Half of them evenly by ratio and half evenly in frequency, each moved to a point of the sweep. */
export function spreadFrequencies({ sweep }: AmplifierJob, count: number): number[] {
  const [from, to] = [sweep[0], sweep[sweep.length - 1]];
  const wanted = [...spaced(Math.log(from), Math.log(to), count / 2).map(Math.exp), ...spaced(from, to, count / 2 + 2)];
  return risingUnique(wanted.map((hz) => sweep.find((each) => each >= hz) ?? to));
}

export function marginAt(hz: number, { bands }: AmplifierJob): number {
  const isFar = hz * FAR_RATIO < edgesOf(bands[0])[0] || hz > FAR_RATIO * topFrequency(bands);
  return isFar ? STABILITY_MARGIN.farFromBands : STABILITY_MARGIN.drawn;
}

/** The worse of the connectors' view and the transistor's own. */
export const slackOf = ({ s, amplifier }: Response): number =>
  Math.min(
    stabilitySlack(s),
    amplifier ? Math.min(loopSlack(amplifier, 'gate'), loopSlack(amplifier, 'drain')) : Infinity,
  );

export const stabilityTerms = (responses: Response[], margins: number[]): Complex[] =>
  responses.map((response, n) => stabilityTerm(slackOf(response), margins[n]));

export interface Dip {
  hz: number;
  slack: number;
  /** By how much it falls short of the margin wanted there. */
  shortfall: number;
}

/** Where stability is at a local worst over the whole sweep, the most wanting first. */
export function stabilityDips(board: Board, job: AmplifierJob): Dip[] {
  const all = boardModel(board, job.sweep, job.data)().map((response, n): Dip => {
    const [hz, slack] = [job.sweep[n], slackOf(response)];
    return { hz, slack, shortfall: marginAt(hz, job) - slack };
  });
  const isDip = ({ shortfall }: Dip, n: number) =>
    !(all[n - 1]?.shortfall >= shortfall) && !(all[n + 1]?.shortfall > shortfall);
  return all.filter(isDip).sort((a, b) => b.shortfall - a.shortfall);
}
