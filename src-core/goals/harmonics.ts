import { radians } from '../math/numbers.ts';
import { polar } from '../math/complex.ts';
import { impedance } from '../rf/reflection.ts';
import type { SideGoal, Spec } from './spec.ts';
import { formatHz } from '../units/format.ts';

/** A strong reflection to present at a harmonic: 0° is an open circuit and 180° a short. */
export interface HarmonicGoal {
  band: 0 | 1;
  order: 2 | 3;
  degrees: number;
  toleranceDegrees: number;
}

export const harmonicName = ({ band, order }: Pick<HarmonicGoal, 'band' | 'order'>): string => `${order}·f${band + 1}`;

const RIM = 0.995;

/** The largest circle inside the rim of the Smith chart and the goal's angles, as a load and an allowed reflection. */
function asSideGoal(goal: HarmonicGoal, { bands, z0 }: Pick<Spec, 'bands' | 'z0'>): SideGoal {
  const sine = Math.sin(radians(goal.toleranceDegrees));
  const [near, far] = [Math.atanh((RIM * (1 - sine)) / (1 + sine)), Math.atanh(RIM)];
  const load = impedance(polar(Math.tanh((near + far) / 2), -radians(goal.degrees)), z0);
  return { name: harmonicName(goal), hz: goal.order * bands[goal.band].hz, load, allowed: Math.tanh((far - near) / 2) };
}

/** A harmonic of f1 that lands in the upper band must pass, so its goal is dropped with a warning. */
export function harmonicGoals(
  goals: HarmonicGoal[],
  spec: Pick<Spec, 'bands' | 'z0'>,
): { harmonics: SideGoal[]; notes: string[] } {
  const [low, high] = spec.bands;
  const lands = (order: number) => Math.abs((order * low.hz) / high.hz - 1) <= (low.width + high.width) / 2 + 0.02;
  const notes = ([2, 3] as const).filter(lands).map((order) => {
    const name = `${harmonicName({ band: 0, order })} (${formatHz(order * low.hz)})`;
    return `${name} lands in the upper band, so it passes and no reflection can be set for it`;
  });
  return {
    harmonics: goals.filter(({ band, order }) => band === 1 || !lands(order)).map((goal) => asSideGoal(goal, spec)),
    notes,
  };
}
