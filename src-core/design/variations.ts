// Changes to a matching network's shape, for a search to try: an element more, one fewer, or others in its place.
import { PLACEMENTS, type Rung } from '../circuit/chips.ts';
import { chipOf, isStrip } from '../circuit/circuit.ts';
import { elementKindOf } from '../circuit/dimensions.ts';
import { splitSection, type Section } from '../circuit/sections.ts';
import { electricalOf } from '../circuit/sizes.ts';
import { highestBand, middleFrequency } from '../goals/bands.ts';
import { clamp } from '../math/numbers.ts';
import { byRatio, oneOf, type Random } from '../math/random.ts';
import { CHIP_TYPES, nearestChip, valueOfReactance, type Chip, type ChipType } from '../parts/chip.ts';
import { KINDS } from '../synthesis/network.ts';
import type { Job } from './job.ts';
import { widthLimits } from './layout.ts';
import { choicesOf } from './tuning/part-variables.ts';

/** The ranges that a new element is drawn from: a part's reactance against Z0, and a strip's impedance and its angle in the highest band. */
const DRAWN = { series: [0.1, 1.5], shunt: [0.4, 6], ohms: [0.4, 2], degrees: [8, 110] } as const;
/** Where both are allowed, the share of new elements that are parts. */
const SHARE_OF_PARTS = 0.65;

export function randomChip(kind: keyof typeof DRAWN, type: ChipType, job: Job, random: Random): Chip | undefined {
  const value = valueOfReactance(type, job.data.z0 * byRatio(DRAWN[kind], random), middleFrequency(job.bands));
  return nearestChip(choicesOf(type, job), type, value);
}

function randomRung(job: Job, random: Random): Rung | undefined {
  const { bands, data, parts, options, setup } = job;
  if (parts.elements === 'parts' || (parts.elements === 'mixed' && random() < SHARE_OF_PARTS)) {
    const kind = oneOf(PLACEMENTS, random);
    const chip = randomChip(kind, oneOf(CHIP_TYPES, random), job, random);
    return chip && { kind, chip };
  }
  const [highest, lowest] = widthLimits(setup, bands).map(
    (width) => electricalOf({ width, length: 0 }, setup.substrate, bands[0].hz).ohms,
  );
  const ohms = clamp(data.z0 * byRatio(DRAWN.ohms, random), options.minOhms ?? lowest, options.maxOhms ?? highest);
  const kind = oneOf(['line', ...KINDS.filter((each) => each !== 'short-stub' || !options.noShorts)] as const, random);
  return { kind, ohms, degrees: (byRatio(DRAWN.degrees, random) * bands[0].hz) / highestBand(bands).hz };
}

/** A section's network as rungs. A strip's impedance and angle give back its size. */
export function rungsOf(section: Section, { setup, bands }: Job): Rung[] {
  return splitSection(section).network.flatMap((component): Rung[] => {
    const chip = chipOf(component);
    if (chip) return [{ kind: component.kind === 'stub' ? 'shunt' : 'series', chip }];
    return isStrip(component)
      ? [{ kind: elementKindOf(component), ...electricalOf(component, setup.substrate, bands[0].hz) }]
      : [];
  });
}

/** How many neighbouring rungs a change takes out, and how many it puts in their place. The last begins afresh. */
const CHANGES = [
  { removed: 0, added: 1 },
  { removed: 0, added: 1 },
  { removed: 0, added: 2 },
  { removed: 1, added: 1 },
  { removed: 1, added: 2 },
  { removed: 2, added: 2 },
  { removed: Infinity, added: 3 },
];

/** Nothing, if it comes out with more than `mostRungs`. */
export function variedRungs(rungs: readonly Rung[], mostRungs: number, job: Job, random: Random): Rung[] | undefined {
  const { removed, added } = oneOf(CHANGES, random);
  const at = Math.floor(random() * (Math.max(0, rungs.length - removed) + 1));
  const changed = rungs.toSpliced(
    at,
    removed,
    ...Array.from({ length: added }, () => randomRung(job, random) ?? []).flat(),
  );
  return changed.length > mostRungs ? undefined : changed;
}
