// A strip shorted by one via or a row of them, fitted to the field solutions in tools/junctions.
// The vias are spread evenly across a pad that reaches one drill diameter either side of their centres.
// Valid for drills of 0.1 to 3 heights, and a pitch of 2 to 4 drills.
import { MU0 } from '../math/numbers.ts';
import { chebyshevSeries } from './chebyshev.ts';
import rowFit from './fits/via-row.json' with { type: 'json' };
import singleFit from './fits/via.json' with { type: 'json' };
import { plateWidth } from './quasi-static.ts';

const single = chebyshevSeries(singleFit);
const row = chebyshevSeries(rowFit);

export const DRILL_RANGE = [0.1, 3] as const;

/** As many vias as fit, with room for the strip to narrow a little in tuning. */
export const viaCount = (width: number, drill: number): number => Math.max(1, Math.floor(width / (2.3 * drill)));

export const viaPadWidth = (width: number, drill: number): number => Math.max(width, 2 * drill);

/** The inductance to ground, referred to the line through the via centres. */
export function viaInductance(width: number, drill: number, count: number, height: number): number {
  const inputs = [Math.log(drill / height), Math.log(width / count / drill), 1 / count];
  const [length] = (count === 1 ? single : row)(inputs);
  return (MU0 * height * length) / plateWidth(width / height);
}
