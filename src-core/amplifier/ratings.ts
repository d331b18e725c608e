// The least rating of each part, from the drain's supply.
import { boardAnalysis } from '../analysis/evaluate.ts';
import { isChipPart } from '../artwork/artwork.ts';
import { drawCircuit } from '../artwork/geometry.ts';
import { partsOf, type Board, type Passive } from '../circuit/circuit.ts';
import { referencesOf } from '../circuit/netlist.ts';
import { sizeOf, typeOf, type Part } from '../circuit/parts.ts';
import { sectionsOf } from '../circuit/sections.ts';
import { outwardShare } from '../goals/figures.ts';
import { presenting } from '../goals/goal.ts';
import { abs2 } from '../math/complex.ts';
import { least, most } from '../math/numbers.ts';
import { warning, type Finding } from '../outcome.ts';
import type { PackageName } from '../parts/packages.ts';
import { formatSi } from '../units/format.ts';
import type { BiasFigures } from './bias-figures.ts';
import { isSupplied } from './bias.ts';
import type { AmplifierJob } from './job.ts';
import { DERATING, standardRating } from './supply.ts';

export interface Rating {
  unit: 'V' | 'A' | 'W';
  least: number;
}

/** Of the direct power, about the most that a linear stage turns into RF. */
const EFFICIENCY = 0.5;
/** What an ordinary thick-film resistor of each size takes, in watts. */
const USUAL_WATTS: Record<PackageName, number> = {
  '0201': 0.05,
  '0402': 0.063,
  '0603': 0.1,
  '0805': 0.125,
  '1206': 0.25,
};

/** By reference. A resistor is rated as if it alone took all the drive, or all that the output dissipates, at full power. */
export function ratingsOf(
  board: Board,
  { settings: { supply }, bands, data }: AmplifierJob,
  bias?: BiasFigures,
): Map<string, Rating> {
  if (!supply) return new Map();
  const responses = boardAnalysis(board, data)(bands.map(({ hz }) => hz));
  const { volts, amps } = supply;
  const watts = EFFICIENCY * volts * amps;
  const drive = watts / Math.max(1, least(responses.map(({ s }) => abs2(s.s21))));
  const dissipated = watts * most(responses.map((response) => 1 - outwardShare(presenting(response))));

  function ratingOf(part: Part, holder: Passive, isOutput: boolean): Rating | undefined {
    const type = typeOf(part);
    const isFeed = isSupplied(holder);
    const direct = isFeed && isOutput && part.kind === 'resistor' ? part.ohms * amps ** 2 : 0;
    if (type === 'resistor')
      return { unit: 'W', least: standardRating('watts', direct + (isOutput ? dissipated : drive)) };
    // At the output an inductor carries the supply's current, or an RF current of about that size.
    if (type === 'inductor')
      return isOutput ? { unit: 'A', least: standardRating('amps', DERATING.amps * amps) } : undefined;
    const peak = isOutput ? (isFeed ? DERATING.railVolts : DERATING.traceVolts) * volts : 0;
    return { unit: 'V', least: standardRating('volts', peak) };
  }

  const references = referencesOf(board.components);
  const entries = sectionsOf(board).flatMap((section, side) =>
    section.flatMap((component) =>
      partsOf(component).flatMap((part, n) => {
        const reference = references.get(component.id)?.[n];
        const rating = ratingOf(part, component, side > 0);
        return reference && rating ? [[reference, rating] as const] : [];
      }),
    ),
  );
  const ofBias = (bias?.resistors ?? []).map(({ reference, watts: own }): [string, Rating] => [
    reference,
    { unit: 'W', least: standardRating('watts', DERATING.watts * own) },
  ]);
  return new Map([...entries, ...ofBias]);
}

export const describeRating = ({ least: value, unit }: Rating): string => `≥ ${formatSi(value, unit)}`;

export function ratingFindings(board: Board, ratings: ReadonlyMap<string, Rating>): Finding[] {
  const hot = drawCircuit(board).parts.flatMap(({ part, reference }) => {
    const rating = ratings.get(reference);
    return isChipPart(part) && rating?.unit === 'W' && rating.least > USUAL_WATTS[sizeOf(part)] ? [reference] : [];
  });
  const message = `at full power ${hot.sort().join(' and ')} may take more than an ordinary resistor of that size can: order a high-power type`;
  return hot.length ? [warning(message)] : [];
}
