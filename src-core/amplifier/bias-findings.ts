// What there is to say of a transistor's kind and its bias.
import type { Board } from '../circuit/circuit.ts';
import { kindOf, TERMINAL_WORDS } from '../circuit/terminals.ts';
import { warning, type Finding } from '../outcome.ts';
import { formatSi } from '../units/format.ts';
import type { BiasFigures, BiasPoint } from './bias-figures.ts';
import { MOST_RESISTOR_BIASED_AMPS, sensibleSupplyVolts } from './biasing.ts';
import type { AmplifierSettings } from './settings.ts';

/** Three figures are more than a bias is known to. */
const rounded = (unit: string) => (value: number) => formatSi(Number(value.toPrecision(3)), unit);
export const [inVolts, inAmps] = ['V', 'A'].map(rounded);

export const describeBias = ({ collectorAmps, collectorVolts }: Omit<BiasPoint, 'beta'>): string =>
  `${inAmps(collectorAmps)} at ${inVolts(collectorVolts)}`;

function withoutResistors({ bias }: AmplifierSettings): Finding {
  const lack = 'the board has no bias resistors, and its base needs a current-limited supply of its own';
  if (!bias) return warning(`${lack}: give the bias that the S-parameters were taken at, such as 3V,6mA`, 'bias');
  return bias.amps > MOST_RESISTOR_BIASED_AMPS
    ? warning(`${lack}: resistors alone cannot hold more than ${inAmps(MOST_RESISTOR_BIASED_AMPS)} steady`)
    : warning(`${lack}: design afresh to have them`, 'redesign');
}

/** From the least β to the most. A wider spread of current changes the gain by decibels. */
const WIDE_SPREAD = 2;
/** Of the current or the voltage, at the typical β. Standard values come well within it. */
const OFF_BIAS = 0.1;

function spreadFinding({ least, most, wanted, supplyVolts, baseVolts, feedOhms }: BiasFigures): Finding {
  const range = `${inAmps(least.collectorAmps)} to ${inAmps(most.collectorAmps)} for β from ${least.beta} to ${most.beta}`;
  const better = sensibleSupplyVolts(wanted.collectorVolts, baseVolts);
  const remedy =
    better > supplyVolts
      ? `a supply of ${inVolts(better)} would hold it better`
      : `${feedOhms.collector ? 'less resistance in the collector’s feed or ' : ''}a higher supply would hold it better`;
  return warning(`the collector’s current spreads from ${range}: ${remedy}, or measure β and give it`, 'supply');
}

/** Which of its figures the user has left to be assumed. */
export type Assumed = Record<'supply' | 'beta' | 'vbe', boolean>;

function ofResistors(figures: BiasFigures, assumed: Assumed): Finding[] {
  const { least, typical, most, wanted, supplyVolts, baseVolts } = figures;
  const isOff = (['collectorAmps', 'collectorVolts'] as const).some(
    (key) => Math.abs(typical[key] / wanted[key] - 1) > OFF_BIAS,
  );
  const guesses = [
    ...(assumed.beta ? [`a β of ${typical.beta}`] : []),
    ...(assumed.vbe ? [`a Vbe of ${inVolts(baseVolts)}`] : []),
  ];
  return [
    assumed.supply && warning(`no supply is stated, so the bias resistors are for ${inVolts(supplyVolts)}`, 'supply'),
    guesses.length > 0 &&
      warning(
        `the bias resistors assume ${guesses.join(' and ')}: give the data sheet’s`,
        assumed.beta ? 'beta' : 'vbe',
      ),
    isOff &&
      warning(
        `the bias resistors give ${describeBias(typical)}, and the S-parameters are for ${describeBias(wanted)}`,
        'supply',
      ),
    most.collectorAmps > WIDE_SPREAD * least.collectorAmps && spreadFinding(figures),
  ].filter((finding) => finding !== false);
}

export function biasFindings(
  board: Board,
  settings: AmplifierSettings,
  figures: BiasFigures | undefined,
  assumed: Assumed,
): Finding[] {
  const [drawn, given] = [kindOf(board), settings.kind].map((kind) => TERMINAL_WORDS[kind].transistor);
  if (drawn !== given) {
    // Bias resistors would hold a FET's gate positive.
    const severity = figures ? 'error' : 'warning';
    const message = `the board is drawn for ${drawn}, and ${settings.name} is taken for ${given}: design afresh`;
    return [{ severity, message, field: 'redesign' }];
  }
  if (settings.kind === 'fet') return [];
  return figures ? ofResistors(figures, assumed) : [withoutResistors(settings)];
}
