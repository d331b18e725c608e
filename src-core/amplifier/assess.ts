import { topFrequency } from '../design/search.ts';
import type { Geometry } from '../artwork/geometry.ts';
import { checkBoard, checkGeometry } from '../artwork/rules.ts';
import { least } from '../math/numbers.ts';
import type { Finding } from '../outcome.ts';
import { gainDb } from '../rf/reflection.ts';
import { mu } from '../rf/stability.ts';
import { bandFrequencies } from '../goals/spec.ts';
import { fixed, formatHz, formatLength } from '../units/format.ts';
import { amplifierGeometry, amplifierResponse, type Amplifier } from './assembly.ts';
import { MIN_FEED_WIDTH } from './bias.ts';
import { checkSupplies, feedsDrain } from './dc-check.ts';
import type { AmplifierJob } from './design.ts';
import { checkedFrequencies } from './stabilise.ts';

/** An amplifier and how it performs. Every figure is small-signal. */
export interface AmplifierDesign extends Amplifier {
  geometry: Geometry;
  bands: { hz: number; gainDb: number; inputReturnLossDb: number; outputReturnLossDb: number }[];
  /** Over the range that the files cover. */
  stability: { leastMu: number; atHz: number; fromHz: number; toHz: number };
  findings: Finding[];
  shortfall?: string;
}

/** The file's frequencies with three more between each pair, where a network's resonance could hide. */
export function sweepFrequencies({ device, partData, spec }: AmplifierJob): number[] {
  const own = checkedFrequencies(device, partData);
  const steps = Math.max(1, Math.round(400 / own.length));
  const between = own
    .slice(1)
    .flatMap((hz, n) => Array.from({ length: steps }, (_, k) => Math.round(hz - ((hz - own[n]) * k) / steps)));
  return [...new Set([...own.slice(0, 1), ...between, ...spec.bands.map(({ hz }) => hz)])].sort((a, b) => a - b);
}

export function assessAmplifier(amplifier: Amplifier, job: AmplifierJob): AmplifierDesign {
  const { device, spec, settings, partData } = job;
  const { input, output, gate } = amplifier;
  const respond = (frequencies: number[]) => amplifierResponse(amplifier, device, frequencies, spec.z0, partData);
  const geometry = amplifierGeometry(amplifier, settings.footprint);
  const sweep = sweepFrequencies(job);
  const mus = respond(sweep).map(mu);
  const stability = {
    leastMu: least(mus),
    atHz: sweep[mus.indexOf(least(mus))],
    fromHz: sweep[0],
    toHz: sweep[sweep.length - 1],
  };
  const unstable = `the amplifier may oscillate: μ is ${fixed(stability.leastMu, 3)} at ${formatHz(stability.atHz)}`;
  const thin = `the drain's current passes through a strip narrower than ${formatLength(MIN_FEED_WIDTH)}`;
  const findings: Finding[] = [
    ...(stability.leastMu < 1 - 1e-6 ? [{ severity: 'error', message: unstable } as const] : []),
    ...[input, output].flatMap((board) => checkBoard(board, topFrequency(spec))),
    ...checkGeometry(geometry, [...input.items, ...output.items], input.fabrication),
    ...checkSupplies(geometry),
    ...(feedsDrain(output) ? [] : [{ severity: 'warning', message: thin } as const]),
    {
      severity: 'warning',
      message: `stability is known from ${formatHz(stability.fromHz)} to ${formatHz(stability.toHz)} only, where there is data; outside that range it is unknown`,
    },
  ];
  // An output that presents a load-pull target is not meant to be matched.
  const across = respond(spec.bands.flatMap((band) => bandFrequencies(band, 13)));
  const worst = least(
    across.flatMap(({ s11, s22 }) => (job.target ? [s11] : [s11, s22])).map((entry) => -gainDb(entry)),
  );
  const bands = respond(spec.bands.map(({ hz }) => hz)).map(({ s11, s21, s22 }, n) => ({
    hz: spec.bands[n].hz,
    gainDb: gainDb(s21),
    inputReturnLossDb: -gainDb(s11),
    outputReturnLossDb: -gainDb(s22),
  }));
  const shortfall =
    worst < spec.goalDb
      ? `the goal of ${spec.goalDb} dB is not met; the best found reaches ${fixed(worst, 1)} dB`
      : undefined;
  return { gate, input, output, geometry, bands, stability, findings, shortfall };
}
