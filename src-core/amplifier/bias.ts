// The fixed components of an amplifier's two sections, each from the device outward.
import { DRAIN_SUPPLY, GATE_SUPPLY } from '../artwork/supplies.ts';
import type { Device, Line, Passive, Purpose, Stub, StubEnd } from '../circuit/circuit.ts';
import { CHIP, type Part } from '../circuit/parts.ts';
import type { Section } from '../circuit/sections.ts';
import { toGrid } from '../circuit/sizes.ts';
import { feedLine } from '../design/layout.ts';
import { highestBand, middleFrequency } from '../goals/bands.ts';
import { best } from '../math/numbers.ts';
import { microstrip } from '../microstrip/line.ts';
import type { Fabrication } from '../microstrip/substrate.ts';
import type { AmplifierDrafting } from './job.ts';
import { capacitor, standardValues, type Footprint, type GateNetwork, type PartSettings } from './settings.ts';

/** Wide enough for about an ampere in 1 oz copper. */
export const MIN_FEED_WIDTH = 0.5e-3;

/** Of a capacitor's pads and via on a typical board; tuning takes up the difference. */
const MOUNTING_HENRIES = 0.5e-9;

/** Wide enough for a resistor and a capacitor side by side. */
const GATE_LINE_WIDTH = 2e-3;

const fixedLine = (id: string, role: string, purpose: Purpose, width: number, length: number): Line => ({
  kind: 'line',
  id,
  role,
  purpose,
  width,
  length,
  locked: true,
});

/** The standard capacitor that resonates with `henries` at `hz`, and so is nearest a short circuit there. */
function resonant(hz: number, henries: number): number {
  const ideal = 1 / ((2 * Math.PI * hz) ** 2 * Math.max(henries, 0.1e-9));
  return best(standardValues(0.5e-12, 1e-9), (farads) => -Math.abs(Math.log(farads / ideal)));
}

/** Capacitors resonant in the lowest band and in the highest, as the paper ends its TL2. */
export function bypassCapacitors({ bands, settings: { parts } }: AmplifierDrafting): Part[] {
  const outermost = new Set([bands[0].hz, highestBand(bands).hz]);
  return [...outermost].map((hz) => capacitor('bypass', resonant(hz, parts.esl + MOUNTING_HENRIES), parts));
}

export const bypassEnd = (drafting: AmplifierDrafting, supply?: string, resistor?: Part): StubEnd => ({
  kind: 'bypass',
  capacitors: bypassCapacitors(drafting),
  resistor,
  supply,
});

export const blockingCapacitor = ({ bands, settings: { parts } }: AmplifierDrafting): Part =>
  capacitor('block', resonant(middleFrequency(bands), parts.esl), parts);

export function transistor(footprint: Footprint, fabrication: Fabrication): Device {
  const clearance = Math.max(0.3e-3, fabrication.minGap);
  const length = Math.max(2 * fabrication.minDrill, footprint.bodyLength - 2 * clearance);
  const ground = { length, width: footprint.groundWidth };
  return { kind: 'device', id: 'transistor', role: 'Transistor', length: footprint.bodyLength, ground };
}

export function leadPad(terminal: 'Gate' | 'Drain', { settings: { footprint } }: AmplifierDrafting): Line {
  const id = `${terminal.toLowerCase()}-pad`;
  return fixedLine(id, `${terminal} pad`, 'device-lead', footprint.padWidth, footprint.padLength);
}

function seriesParts({ seriesOhms, parallelFarads }: GateNetwork, parts: PartSettings): Part[] {
  const across = parallelFarads > 0 || parts.vendor.gate ? [capacitor('gate', parallelFarads, parts)] : [];
  return seriesOhms > 0 ? [{ kind: 'resistor', ohms: seriesOhms, esl: parts.esl }, ...across] : [];
}

/** The gate's lead pad and its stabilising parts. */
export function stabiliser(gate: GateNetwork, drafting: AmplifierDrafting): Passive[] {
  const { footprint, parts } = drafting.settings;
  const piece = (id: string, role: string, width: number, length: number) =>
    fixedLine(id, role, 'stabilising', width, length);
  const line = (n: number, length: number) => piece(`gate-line-${n}`, `Gate line ${n} pad`, GATE_LINE_WIDTH, length);
  const reach = toGrid(Math.max(GATE_LINE_WIDTH, footprint.padWidth) / 2 + 1.2e-3);
  const feed: Stub = {
    ...piece('gate-feed', 'Gate feed', CHIP.padWidth, reach),
    kind: 'stub',
    direction: 1,
    end: bypassEnd(drafting, GATE_SUPPLY, { kind: 'resistor', ohms: gate.shuntOhms, esl: parts.esl }),
  };
  const inSeries = seriesParts(gate, parts);
  const gap: Passive[] = inSeries.length
    ? [{ ...piece('gate-series', 'Gate stabiliser', GATE_LINE_WIDTH, CHIP.gap), kind: 'parts', parts: inSeries }]
    : [];
  const lead = leadPad('Gate', drafting);
  return gate.shuntAtGate
    ? [lead, feed, line(1, 1.5e-3), ...gap, line(2, 0.5e-3)]
    : [lead, line(1, 1e-3), ...gap, line(2, 1.5e-3), feed, line(3, 1e-3)];
}

/** The values of the stabilising parts in an input section. A vendor's capacitor has none, and reads as zero. */
export function gateNetworkOf(input: Section): GateNetwork {
  const own = input.filter(({ purpose }) => purpose === 'stabilising');
  const inSeries = own.flatMap((each) => (each.kind === 'parts' ? each.parts : []));
  const shunts = own.flatMap((each) =>
    each.kind === 'stub' && each.end.kind === 'bypass' ? (each.end.resistor ?? []) : [],
  );
  const ohms = (parts: Part[]) => parts.find((part) => part.kind === 'resistor')?.ohms ?? 0;
  return {
    seriesOhms: ohms(inSeries),
    parallelFarads: inSeries.find((part) => part.kind === 'capacitor')?.farads ?? 0,
    shuntOhms: ohms(shunts),
    shuntAtGate: own[0]?.kind === 'stub',
  };
}

/** Carries the stabiliser's width on to the matching network, whose first junction then stays clear of the parts. */
export const INPUT_SPACER = fixedLine('input-start', 'Input start pad', 'spacer', GATE_LINE_WIDTH, 2.5e-3);

/** A feed of its own: half a wave at the sum of the outermost bands, where it loads them least. */
export function drainFeed(drafting: AmplifierDrafting): Passive[] {
  const { bands, setup, settings } = drafting;
  const hz = bands[0].hz + highestBand(bands).hz;
  const width = Math.max(0.8e-3, setup.fabrication.minTrace);
  const halfWave = Math.PI / microstrip(width, setup.substrate)(hz).beta;
  // The bypass capacitors and their vias make up about the last millimetre.
  const length = toGrid(Math.max(halfWave - 1e-3, settings.footprint.padWidth + 2e-3));
  const end = bypassEnd(drafting, DRAIN_SUPPLY);
  return [
    { ...fixedLine('drain-feed', 'Drain feed', 'bias', width, length), kind: 'stub', direction: 1, end },
    fixedLine('drain-line', 'Drain line', 'bias', settings.footprint.padWidth, 2e-3),
  ];
}

export const isSupplied = (component: Passive): boolean =>
  component.kind === 'stub' && component.end.kind === 'bypass' && component.end.supply !== undefined;

/** Whether a supply reaches the drain, over strips wide enough for its current. */
export function feedsDrain(output: Section): boolean {
  const feed = output.findIndex(isSupplied);
  const path = output.filter(
    ({ kind, purpose }, n) => n === feed || (n < feed && kind === 'line' && purpose === 'matching'),
  );
  return feed >= 0 && path.every(({ width }) => width >= MIN_FEED_WIDTH);
}

/** The blocking capacitor and the line to the connector, to follow `before`. */
export function portComponents(before: Section, drafting: AmplifierDrafting): Passive[] {
  const feed = feedLine([], drafting);
  const width = Math.max(feed.width, CHIP.padWidth);
  const stubs = before.slice(before.findLastIndex(({ kind }) => kind !== 'stub') + 1);
  const clear = Math.max(0, ...stubs.map((stub) => stub.width / 2));
  return [
    fixedLine('block-pad', 'DC block pad', 'dc-block', width, toGrid(clear + 2e-3)),
    {
      ...fixedLine('block', 'DC block', 'dc-block', width, CHIP.gap),
      kind: 'parts',
      parts: [blockingCapacitor(drafting)],
    },
    feed,
  ];
}
