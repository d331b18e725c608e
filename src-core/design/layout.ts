import { microstrip, multimodeWidth, widthFor } from '../microstrip/line.ts';
import type { Fabrication, Substrate } from '../microstrip/substrate.ts';
import { viaCount } from '../microstrip/via.ts';
import { most, radians } from '../math/numbers.ts';
import { roleOf, type Element } from '../synthesis/network.ts';
import type { Spec } from '../goals/spec.ts';
import { elementId, junctionLengths, type Board, type Item, type Line, type Size, type Stub } from '../circuit/circuit.ts';
import { CONNECTOR_LENGTH } from '../artwork/geometry.ts';
import { chooseSides } from '../artwork/stub-directions.ts';
import { toGrid } from '../circuit/sizes.ts';

/** Everything about a board that is not the network. Lengths are in metres. */
export interface BoardSetup {
  substrate: Substrate;
  fabrication: Fabrication;
  /** Of the Z0 line at the source. */
  feedLength: number;
  /** The pad that the device's lead is soldered to; the load's reference plane is at its far end. */
  lead?: Size;
  connector: boolean;
}

export const LEAD_ROLE = 'Device lead';

/** The narrowest and widest strips to draw: what can be etched, and what stays well clear of higher modes. */
export function widthLimits(
  { substrate, fabrication }: Pick<Board, 'substrate' | 'fabrication'>,
  spec: Spec,
): [number, number] {
  const narrowest = Math.max(fabrication.minTrace, 0.1 * substrate.height);
  const widest = Math.min(24 * substrate.height, 0.5 * multimodeWidth(substrate, spec.bands[1].hz));
  return [narrowest, Math.max(widest, 2.5 * substrate.height, 1.5 * narrowest)];
}

/** Each element at the size that a line calculator gives at f1. */
export function sizeElements(
  elements: readonly Element[],
  spec: Pick<Spec, 'bands'>,
  setup: BoardSetup,
): (Line | Stub)[] {
  const { substrate, fabrication, lead } = setup;
  const { hz } = spec.bands[0];
  return elements.map((element, index) => {
    const names = { id: elementId(index), role: roleOf(element, index) };
    if (lead && element.role === LEAD_ROLE) return { kind: 'line', ...names, ...lead, locked: true };
    const width = widthFor(element.ohms, substrate, hz);
    const size = { width, length: radians(element.degrees) / microstrip(width, substrate)(hz).beta };
    const common = { ...names, ...size, untuned: size };
    if (element.kind === 'line') return { kind: 'line', ...common };
    const vias = { kind: 'vias', count: viaCount(width, fabrication.minDrill) } as const;
    return { kind: 'stub', ...common, side: 1, end: element.kind === 'open-stub' ? { kind: 'open' } : vias };
  });
}

/** The line at the source, long enough for the connector and to clear the stubs beside it. */
export function feedLine(before: readonly Item[], spec: Pick<Spec, 'bands' | 'z0'>, setup: BoardSetup): Line {
  const { substrate, fabrication, feedLength, connector } = setup;
  const centre = Math.sqrt(spec.bands[0].hz * spec.bands[1].hz);
  const width = Math.max(fabrication.minTrace, toGrid(widthFor(spec.z0, substrate, centre)));
  const feed: Line = { kind: 'line', id: 'feed', role: 'Feed', width, length: 0, locked: true };
  const inside = most(junctionLengths([feed, ...before, feed]).slice(-1));
  const length = Math.max(feedLength, inside + 2 * substrate.height) + (connector ? CONNECTOR_LENGTH : 0);
  return { ...feed, length: toGrid(length) };
}

/** The network on a board, untuned. */
export function layOut(elements: readonly Element[], spec: Spec, setup: BoardSetup): Board {
  const { substrate, fabrication, connector } = setup;
  const strips = sizeElements(elements, spec, setup);
  const items = [...strips, feedLine(strips, spec, setup)];
  if (items[0].kind === 'stub') {
    // The load needs a little line to meet before the first junction.
    const { width } = items.find(({ kind }) => kind === 'line') ?? items[0];
    items.unshift({ kind: 'line', id: 'lead', role: 'Lead-in', width, length: items[0].width / 2 + substrate.height });
  }
  return chooseSides({ substrate, fabrication, connector, items }, spec.bands[1].hz);
}
