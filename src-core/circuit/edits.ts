// Changes to a circuit's shape. Each gives a circuit that can be laid out, or refuses.
import { refuse } from '../outcome.ts';
import { withLinks } from './chips.ts';
import { chipOf, type Circuit, type Line, type Passive } from './circuit.ts';
import { mapPassives, mapSections, nodesOf, sectionFault, sectionsOf, splitSection, type Section } from './sections.ts';
import { toGrid } from './sizes.ts';

/** A load needs a little line to meet before the first junction. */
function withLeadIn(section: Section, height: number): Section {
  const [first, second] = section;
  if (first.purpose === 'lead-in') return second.kind === 'stub' ? section : section.slice(1);
  if (first.kind !== 'stub') return section;
  const { width } = section.find(({ kind }) => kind === 'line') ?? first;
  const length = toGrid(first.width / 2 + height);
  const leadIn: Line = { kind: 'line', id: 'lead', label: 'Lead-in', purpose: 'lead-in', width, length };
  return [leadIn, ...section];
}

/** A section with the short lines that its parts and its load need. */
export function joined(section: Section, height: number): Section {
  const [first, ...rest] = section.filter(({ purpose }) => purpose !== 'link');
  const isBeforeChip = first.purpose === 'lead-in' && chipOf(rest[0]);
  return withLeadIn(withLinks(isBeforeChip ? rest : section), height);
}

/** Two stubs that have come to share a node must point opposite ways. */
function withCrosses(section: Section): Section {
  const clashing = nodesOf(section).flatMap(({ stubs: [a, b] }) => (b && a.direction === b.direction ? [b] : []));
  return section.map((component) => {
    const stub = clashing.find((each) => each === component);
    return stub ? { ...stub, direction: stub.direction > 0 ? -1 : 1 } : component;
  });
}

/** Changes the matching network of the sections that `change` gives one for. The seed no longer describes it. */
function reshape<T extends Circuit>(
  circuit: T,
  change: (network: Passive[], sectionIndex: number) => Passive[] | undefined,
): T {
  const reshaped = mapSections(circuit, (section, index) => {
    const { before, network, after } = splitSection(section);
    const changed = change(network, index);
    if (!changed) return section;
    const mended = withCrosses(joined([...before, ...changed, ...after], circuit.drawnForHeight));
    const fault = sectionFault(mended);
    return fault ? refuse(fault) : mended;
  });
  return { ...reshaped, seed: undefined };
}

export function passiveNamed(circuit: Circuit, id: string): Passive {
  const found = circuit.components.find((component) => component.id === id);
  return found && found.kind !== 'device' ? found : refuse('select a line or a stub first');
}

function matchingNamed(circuit: Circuit, id: string): Passive {
  const found = passiveNamed(circuit, id);
  if (found.purpose === 'matching') return found;
  refuse(`${found.label} is not part of the matching network: its size can be changed, but it stays where it is`);
}

/** The index of the section that holds a component; failing that, of the last. */
export function sectionHolding(circuit: Circuit, id?: string): number {
  const sections = sectionsOf(circuit);
  const index = sections.findIndex((section) => section.some((component) => component.id === id));
  return index < 0 ? sections.length - 1 : index;
}

/** Adds a strip or a part on the port's side of the component `after`, or as near to that as the network reaches. */
export function insertStrip<T extends Circuit>(circuit: T, strip: Passive, after?: string): T {
  const target = sectionHolding(circuit, after);
  const { before } = splitSection(sectionsOf(circuit)[target]);
  return reshape(circuit, (network, index) => {
    if (index !== target) return undefined;
    const at = network.findIndex(({ id }) => id === after);
    const atEnd = at < 0 && !before.some(({ id }) => id === after);
    return network.toSpliced(atEnd ? network.length : at + 1, 0, strip);
  });
}

export function removeStrip<T extends Circuit>(circuit: T, id: string): T {
  const strip = matchingNamed(circuit, id);
  return reshape(circuit, (network) => network.filter((each) => each !== strip));
}

export function replaceStrip<T extends Circuit>(circuit: T, strip: Passive): T {
  const old = matchingNamed(circuit, strip.id);
  return reshape(circuit, (network) => network.map((each) => (each === old ? strip : each)));
}

/** Puts a strip in the place that another of the same network has now. */
export function moveStrip<T extends Circuit>(circuit: T, id: string, placeOf: string): T {
  const strip = matchingNamed(circuit, id);
  return reshape(circuit, (network) => {
    if (!network.includes(strip)) return undefined;
    const to = network.findIndex((each) => each.id === placeOf);
    if (to < 0) refuse(`${strip.label} can only be moved within its own matching network`);
    return network.filter((each) => each !== strip).toSpliced(to, 0, strip);
  });
}

/** Leaves only the fixed components. */
export const withoutNetwork = <T extends Circuit>(circuit: T): T => reshape(circuit, () => []);

/** Turns a stub over, and with it any that shares its node. */
export function turnedOver<T extends Circuit>(circuit: T, id: string): T {
  const node = sectionsOf(circuit)
    .flatMap(nodesOf)
    .find(({ stubs }) => stubs.some((stub) => stub.id === id));
  if (!node) refuse('only a stub can be turned over');
  return mapPassives(circuit, (component) =>
    component.kind === 'stub' && node.stubs.includes(component)
      ? { ...component, direction: component.direction > 0 ? -1 : 1 }
      : component,
  );
}
