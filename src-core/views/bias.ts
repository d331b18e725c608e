import type { BiasFigures } from '../amplifier/bias-figures.ts';
import { inAmps, inVolts } from '../amplifier/bias-findings.ts';
import type { AmplifierSettings } from '../amplifier/settings.ts';
import type { Assessment } from '../design/assess.ts';
import { isStable } from '../goals/judge.ts';
import { sentence } from '../units/format.ts';
import type { ViewExtras } from './board.ts';
import type { Table } from './view.ts';

const biasTable = (figures: BiasFigures): Table => ({
  title: `The bias over β, with a Vbe of ${inVolts(figures.baseVolts)}`,
  columns: [`Bias from ${inVolts(figures.supplyVolts)}`, 'β', 'Ic', 'Vce'],
  rows: (['least', 'typical', 'most'] as const).map((which) => {
    const { beta, collectorAmps, collectorVolts } = figures[which];
    return [`${sentence(which)} β`, String(beta), inAmps(collectorAmps), inVolts(collectorVolts)];
  }),
});

/** An amplifier's view, with its bias and all else that whoever switches it on must know. */
export const withSwitchingOn = (
  view: ViewExtras,
  { atCorners }: Assessment,
  { kind }: AmplifierSettings,
  bias?: BiasFigures,
): ViewExtras => ({
  ...view,
  details: [...view.details, ...(bias ? [biasTable(bias)] : [])],
  stage: view.stage && { ...view.stage, kind, bias, mayOscillate: !isStable(atCorners) },
});
