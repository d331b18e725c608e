// The names of a circuit's nets and parts.
import { chipOf, inlinePartsOf, partsOf, type Component } from './circuit.ts';
import { typeOf } from './parts.ts';
import { TERMINAL_WORDS, terminalWordsOf } from './terminals.ts';

export const GROUND_NET = 'GND';

/** Of a bipolar transistor's bias: its one supply, its two rails, and the link between its base resistors. */
export const BIAS_NETS = { supply: TERMINAL_WORDS.bipolar.drainSupply, base: 'VB', collector: 'VC', link: 'BIAS' };

/** One at the base's rail, and two at the collector's. */
const BIAS_RESISTORS = 3;

/** By component id. */
export type Names = ReadonlyMap<string, string[]>;

/**
 * A line or a stub has its own net, and a bypassed stub then the net beyond each of its parts in line. Parts in series
 * and the transistor have the net toward the source, then that toward the load. A trace with no gap is the source's.
 */
export function netsOf(components: readonly Component[]): Names {
  const fromSource = components.toReversed();
  const gaps = fromSource.filter(({ kind }) => kind === 'parts' || kind === 'device');
  const device = gaps.findIndex(({ kind }) => kind === 'device');
  const { gate, drain } = terminalWordsOf({ components: fromSource });
  let numbered = 0;
  const along = Array.from({ length: gaps.length + 1 }, (_, n) => {
    if (n === 0) return 'SOURCE';
    if (n === gaps.length) return 'LOAD';
    return device >= 0 && (n === device || n === device + 1)
      ? [gate, drain][n - device].toUpperCase()
      : `N${++numbered}`;
  });
  let passed = 0;
  const entries = fromSource.map((component): [string, string[]] => {
    const own = along[passed];
    if (gaps.includes(component)) return [component.id, [own, along[++passed]]];
    if (component.kind !== 'stub' || component.end.kind !== 'bypass') return [component.id, [own]];
    const { supply } = component.end;
    const beyond = inlinePartsOf(component.end).map((_, n, all) =>
      supply && n === all.length - 1 ? supply : `N${++numbered}`,
    );
    return [component.id, [own, ...beyond]];
  });
  return new Map(entries);
}

const LETTERS = { resistor: 'R', inductor: 'L', capacitor: 'C' };

/** Each component's parts as R1, L1, C1 and so on, counted from the source, in the order of `partsOf`. Bias resistors come last, and are listed for the transistor. */
export function referencesOf(components: readonly Component[]): Names {
  const counts = { resistor: 0, inductor: 0, capacitor: 0 };
  const numbered = (component: Component) =>
    partsOf(component)
      .map(typeOf)
      .map((type) => `${LETTERS[type]}${++counts[type]}`);
  const fromSource = components.toReversed();
  const device = fromSource.findIndex(({ kind }) => kind === 'device');
  // Format 1 counted a pair of bypass capacitors from left to right, and an output is drawn mirrored.
  const isMirrored = (component: Component, n: number) =>
    n > device && component.kind === 'stub' && component.end.kind === 'bypass' && !component.end.apart;
  const references = new Map(
    fromSource.map((each, n) => [each.id, isMirrored(each, n) ? numbered(each).reverse() : numbered(each)]),
  );
  const transistor = components.find((each) => each.kind === 'device');
  if (!transistor?.bias) return references;
  return references.set(
    transistor.id,
    Array.from({ length: BIAS_RESISTORS }, () => `R${++counts.resistor}`),
  );
}

/** Of chip parts, bias resistors among them. */
export const partCountOf = (components: readonly Component[]): number =>
  [...referencesOf(components).values()].flat().length;

/** A matching network's parts go by their references. */
export function withReferences(components: readonly Component[]): Component[] {
  const references = referencesOf(components);
  return components.map((component) => {
    const label = chipOf(component) && references.get(component.id)?.[0];
    return label && label !== component.label ? { ...component, label } : component;
  });
}
