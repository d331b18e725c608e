// Changes to an amplifier's shape, for the search to try: an element more, one fewer, or another in its place.
import { PLACEMENTS, type Rung } from '../circuit/chips.ts';
import { chipOf, hasDcPath, isStrip, type Board, type Passive } from '../circuit/circuit.ts';
import { elementKindOf } from '../circuit/dimensions.ts';
import { dampingOf, sectionFault, sectionsOf, splitSection, withSections, type Section } from '../circuit/sections.ts';
import { electricalOf } from '../circuit/sizes.ts';
import { widthLimits } from '../design/layout.ts';
import { highestBand, middleFrequency } from '../goals/bands.ts';
import { clamp } from '../math/numbers.ts';
import { byRatio, oneOf, type Random } from '../math/random.ts';
import { CHIP_TYPES, nearestChip, valueOfReactance } from '../parts/chip.ts';
import { KINDS } from '../synthesis/network.ts';
import { variedDamping } from './damping-forms.ts';
import type { AmplifierJob } from './job.ts';
import { choicesOf, givenComponents } from './part-variables.ts';
import { componentOf, layOutSection, SECTION_NAMES, type SectionName } from './sections.ts';

/** The ranges that a new element is drawn from: a part's reactance against Z0, and a strip's impedance and its angle in the highest band. */
const DRAWN = { series: [0.1, 1.5], shunt: [0.4, 6], ohms: [0.4, 2], degrees: [8, 110] } as const;

/** Unless the user sets a limit: for each band. */
const ELEMENTS_A_BAND = 3;

function randomRung(job: AmplifierJob, random: Random): Rung | undefined {
  const { bands, data, parts, options, setup } = job;
  if (parts.elements === 'parts' || (parts.elements === 'mixed' && random() < 0.65)) {
    const [kind, type] = [oneOf(PLACEMENTS, random), oneOf(CHIP_TYPES, random)];
    const value = valueOfReactance(type, data.z0 * byRatio(DRAWN[kind], random), middleFrequency(bands));
    const chip = nearestChip(choicesOf(type, job), type, value);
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
function rungsOf(section: Section, { setup, bands }: AmplifierJob): Rung[] {
  return splitSection(section).network.flatMap((component): Rung[] => {
    const chip = chipOf(component);
    if (chip) return [{ kind: component.kind === 'stub' ? 'shunt' : 'series', chip }];
    return isStrip(component)
      ? [{ kind: elementKindOf(component), ...electricalOf(component, setup.substrate, bands[0].hz) }]
      : [];
  });
}

function withSide(
  board: Board,
  name: SectionName,
  damping: Section,
  rungs: Rung[],
  job: AmplifierJob,
): Board | undefined {
  const section = layOutSection(
    name,
    damping,
    rungs.map((rung, n) => componentOf(rung, n, job)),
    job,
  );
  if (sectionFault(section) || hasDcPath({ components: [...section] })) return undefined;
  return withSections(board, sectionsOf(board).with(SECTION_NAMES.indexOf(name), section));
}

/** The stabilising parts, less one part that they can do without, for each such part. */
function simplerDampings(damping: Section): Section[] {
  const without = (n: number, simpler?: Passive): Section =>
    simpler ? damping.with(n, simpler) : damping.toSpliced(n, 1);
  return damping.flatMap((component, n): Section[] => {
    if (component.locked) return [];
    if (component.kind === 'parts') {
      const [resistor, across] = component.parts;
      if (component.parts.length > 1 && across.kind === 'vendor-capacitor') return [];
      return [without(n), ...(component.parts.length > 1 ? [without(n, { ...component, parts: [resistor] })] : [])];
    }
    if (component.kind !== 'stub' || component.end.kind !== 'bypass') return [];
    const { end } = component;
    return [
      ...(end.supply ? [] : [without(n)]),
      ...(end.choke ? [without(n, { ...component, end: { ...end, choke: undefined } })] : []),
    ];
  });
}

/** Every amplifier that is this one with an element or a stabilising part taken out. `sides` are those whose networks may change. */
export function simplifications(board: Board, sides: readonly SectionName[], job: AmplifierJob): Board[] {
  return sectionsOf(board).flatMap((section, side) => {
    const [name, damping, rungs] = [SECTION_NAMES[side], dampingOf(section), rungsOf(section, job)];
    const shorter = sides.includes(name)
      ? rungs.map((_, n) => withSide(board, name, damping, rungs.toSpliced(n, 1), job))
      : [];
    const isGiven = givenComponents(board, job).includes(damping[0]);
    const plainer = (isGiven ? [] : simplerDampings(damping)).map((simpler) =>
      withSections(board, sectionsOf(board).with(side, [...simpler, ...section.slice(damping.length)])),
    );
    return [...shorter, ...plainer].filter((each) => each !== undefined);
  });
}

/** The share of the variations that are of a side's stabilising parts, and not of its network. */
const OF_DAMPING = 0.25;

/** The amplifier with one side changed at random, unless that cannot be laid out. */
export function variation(board: Board, name: SectionName, job: AmplifierJob, random: Random): Board | undefined {
  const section = sectionsOf(board)[SECTION_NAMES.indexOf(name)];
  const rungs = rungsOf(section, job);
  if (random() < OF_DAMPING && !givenComponents(board, job).includes(section[0])) {
    return withSide(board, name, variedDamping(name === 'Input' ? 'Gate' : 'Drain', section, job, random), rungs, job);
  }
  const [removed, added] = oneOf(
    [
      [0, 1],
      [0, 1],
      [0, 2],
      [1, 1],
      [1, 2],
      [2, 2],
      [rungs.length, 3],
    ],
    random,
  );
  const at = Math.floor(random() * (Math.max(0, rungs.length - removed) + 1));
  const changed = rungs.toSpliced(
    at,
    removed,
    ...Array.from({ length: added }, () => randomRung(job, random) ?? []).flat(),
  );
  const limit = Math.min(job.options.maxElements ?? Infinity, ELEMENTS_A_BAND * job.bands.length);
  return changed.length > limit ? undefined : withSide(board, name, dampingOf(section), changed, job);
}

/** The amplifier with one side's stabilising parts, or its network, or both, taken from another. */
export function crossing(
  board: Board,
  other: Board,
  name: SectionName,
  job: AmplifierJob,
  random: Random,
): Board | undefined {
  const [own, given] = [board, other].map((each) => sectionsOf(each)[SECTION_NAMES.indexOf(name)]);
  const [damped, matched] = oneOf(
    [
      [given, own],
      [own, given],
      [given, given],
    ],
    random,
  );
  return withSide(board, name, dampingOf(damped), rungsOf(matched, job), job);
}
