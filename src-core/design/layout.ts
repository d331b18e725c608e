// From ideal elements to a circuit with dimensions.
import { CONNECTOR_LENGTH } from '../artwork/geometry.ts';
import { chooseStubDirections } from '../artwork/stub-directions.ts';
import type { Board, Component, Line, Stock, Strip } from '../circuit/circuit.ts';
import { withLeadIn } from '../circuit/edits.ts';
import { junctionLengths, type Section } from '../circuit/sections.ts';
import { electricalOf, onGrid, sizeFor, toGrid } from '../circuit/sizes.ts';
import { highestBand, middleFrequency, topFrequency, type Band } from '../goals/bands.ts';
import { multimodeWidth, widthFor } from '../microstrip/line.ts';
import { viaCount } from '../microstrip/via.ts';
import { roleOf, type Element, type Network } from '../synthesis/network.ts';
import type { BoardSetup, Drafting } from './job.ts';

/** In substrate heights: the range of widths that the line and junction models cover with room to spare. */
const MODELLED_WIDTHS = { least: 0.1, most: 24, alwaysAllowed: 2.5 };

/** The narrowest and widest strips to draw: what can be etched, and what stays well clear of higher modes. */
export function widthLimits({ substrate, fabrication }: Stock, bands: readonly Band[]): [number, number] {
  const { least, most, alwaysAllowed } = MODELLED_WIDTHS;
  const narrowest = Math.max(fabrication.minTrace, least * substrate.height);
  const widest = Math.min(most * substrate.height, 0.5 * multimodeWidth(substrate, highestBand(bands).hz));
  return [narrowest, Math.max(widest, alwaysAllowed * substrate.height, 1.5 * narrowest)];
}

/** Under this width a strip's impedance hangs on the shape of its etched edges, which no model here knows. */
export const comfortableWidth = ({ substrate, fabrication }: Stock): number =>
  Math.max(2.5 * fabrication.minTrace, 0.8 * substrate.height);

/** An element at the size that a line calculator gives at f1. `index` is its place from the load. */
export function stripFor(element: Element, index: number, { bands, setup }: Drafting): Strip {
  const size = sizeFor(element, setup.substrate, bands[0].hz);
  const names = { id: `e${index + 1}`, role: roleOf(element, index), purpose: 'matching' as const };
  const common = { ...names, ...onGrid(size), untuned: size };
  if (element.kind === 'line') return { kind: 'line', ...common };
  const vias = { kind: 'vias', count: viaCount(size.width, setup.fabrication.minDrill) } as const;
  return { kind: 'stub', ...common, direction: 1, end: element.kind === 'open-stub' ? { kind: 'open' } : vias };
}

/** The line at a port, long enough for the connector and to clear the stubs beside it. */
export function feedLine(before: Section, { bands, setup, data }: Drafting): Line {
  const { substrate, fabrication, feedLength, connector } = setup;
  const width = Math.max(fabrication.minTrace, toGrid(widthFor(data.z0, substrate, middleFrequency(bands))));
  const feed: Line = { kind: 'line', id: 'feed', role: 'Feed', purpose: 'feed', width, length: 0, locked: true };
  const inside = junctionLengths([{ ...feed }, ...before, feed]).at(-1) ?? 0;
  const length = Math.max(feedLength, inside + 2 * substrate.height) + (connector ? CONNECTOR_LENGTH : 0);
  return { ...feed, length: toGrid(length) };
}

/** The pad for the device's lead, if there is to be one. */
export const leadPads = ({ lead }: BoardSetup): Line[] =>
  lead ? [{ kind: 'line', id: 'device-lead', role: 'Device lead', purpose: 'device-lead', ...lead, locked: true }] : [];

/** That pad as an ideal line. */
export const leadElements = ({ setup, bands }: Drafting): Element[] =>
  leadPads(setup).map((pad) => ({ kind: 'line', ...electricalOf(pad, setup.substrate, bands[0].hz), role: pad.role }));

export function newBoard(components: readonly Component[], { substrate, fabrication, connector }: BoardSetup): Board {
  const drawing = { connector, drill: fabrication.minDrill, drawnForHeight: substrate.height };
  return { components: [...components], ...drawing, substrate, fabrication };
}

/** A matching network on a board, untuned. */
export function layOut({ topology, elements, working }: Network, drafting: Drafting): Board {
  const { setup, bands } = drafting;
  const pads = leadPads(setup);
  const strips = elements.map((element, index) => stripFor(element, pads.length + index, drafting));
  const section = withLeadIn([...pads, ...strips, feedLine(strips, drafting)], setup.substrate.height);
  const seed = { topology, elements: [...leadElements(drafting), ...elements], working };
  return chooseStubDirections({ ...newBoard(section, setup), seed }, topFrequency(bands));
}
