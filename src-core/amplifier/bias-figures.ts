// What a board's bias resistors give, at the supply and over the range of β that the settings have now.
import { biasNetworkOf, biasOhmsOf, operatingPoint, type BiasNetwork } from '../circuit/bias-network.ts';
import { deviceOf, type Board } from '../circuit/circuit.ts';
import { referencesOf } from '../circuit/netlist.ts';
import { biasAimOf } from './biasing.ts';
import type { AmplifierJob } from './job.ts';
import type { AmplifierSettings, Beta } from './settings.ts';

export interface BiasPoint {
  beta: number;
  collectorAmps: number;
  collectorVolts: number;
}

export interface BiasFigures extends Record<keyof Beta, BiasPoint> {
  supplyVolts: number;
  baseVolts: number;
  /** The bias of the S-parameters. */
  wanted: Omit<BiasPoint, 'beta'>;
  /** From the base's rail to the collector's, and on to the supply. `watts` is the most that it dissipates. */
  resistors: { reference: string; ohms: number; watts: number }[];
  /** The stabilising resistance that the base's current and the collector's also pass through. */
  feedOhms: { base: number; collector: number };
}

function resistorsOf(board: Board, network: BiasNetwork, baseAmps: number, collectorAmps: number) {
  const references = referencesOf(board.components).get(deviceOf(board)?.id ?? '') ?? [];
  return biasOhmsOf(network).map((ohms, n) => {
    const amps = n < network.base.length ? baseAmps : baseAmps + collectorAmps;
    return { reference: references[n], ohms, watts: ohms * amps ** 2 };
  });
}

/** Nothing, for a board without bias resistors. Unless a supply is stated, it is the one that they were chosen for. */
export function biasFiguresOf(board: Board, settings: AmplifierSettings): BiasFigures | undefined {
  const network = biasNetworkOf(board);
  const drawnFor = deviceOf(board)?.bias;
  if (!network || !drawnFor) return undefined;
  const { collectorAmps, collectorVolts } = biasAimOf(settings) ?? drawnFor;
  const { baseVolts, supply } = settings;
  const supplyVolts = supply?.volts ?? drawnFor.supplyVolts;
  const [least, typical, most] = [settings.beta.least, settings.beta.typical, settings.beta.most].map((beta) => {
    const { baseAmps, ...ofCollector } = operatingPoint(network, { supplyVolts, beta, baseVolts });
    return { point: { beta, ...ofCollector }, baseAmps };
  });
  return {
    supplyVolts,
    baseVolts,
    wanted: { collectorAmps, collectorVolts },
    least: least.point,
    typical: typical.point,
    most: most.point,
    resistors: resistorsOf(board, network, least.baseAmps, most.point.collectorAmps),
    feedOhms: { base: network.inBaseFeed, collector: network.inCollectorFeed },
  };
}

/** The job with the supply that the bias resistors are on, and the most current that they let it draw. */
export function withBiasSupply<J extends AmplifierJob>(job: J, figures?: BiasFigures): J {
  if (!figures) return job;
  const amps = Math.max(figures.most.collectorAmps, job.settings.supply?.amps ?? 0);
  return { ...job, settings: { ...job.settings, supply: { volts: figures.supplyVolts, amps } } };
}
