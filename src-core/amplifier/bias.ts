// The fixed pieces of an amplifier's two boards. Like all items they run from the device outward.
import type { Item, Line, Stub, StubEnd } from '../circuit/circuit.ts';
import { feedLine, type BoardSetup } from '../design/layout.ts';
import { toGrid } from '../circuit/sizes.ts';
import { CHIP, type Part } from '../circuit/parts.ts';
import { microstrip } from '../microstrip/line.ts';
import { best } from '../math/numbers.ts';
import type { Spec } from '../goals/spec.ts';
import { capacitor, standardValues, type AmplifierSettings, type GateNetwork, type PartSettings } from './settings.ts';

export const GATE_SUPPLY = 'VG';
export const DRAIN_SUPPLY = 'VD';
/** Wide enough for about an ampere in 1 oz copper. */
export const MIN_FEED_WIDTH = 0.5e-3;

/** Of a capacitor's pads and via on a typical board; tuning takes up the difference. */
const MOUNTING_HENRIES = 0.5e-9;

export interface Context {
  spec: Pick<Spec, 'bands' | 'z0'>;
  setup: BoardSetup;
  settings: AmplifierSettings;
}

export const pad = (id: string, role: string, width: number, length: number): Line => ({
  kind: 'line',
  id,
  role,
  width,
  length,
  locked: true,
});

/** The standard capacitor that resonates with `henries` at `hz`, and so is nearest a short circuit there. */
function resonant(hz: number, henries: number): number {
  const ideal = 1 / ((2 * Math.PI * hz) ** 2 * Math.max(henries, 0.1e-9));
  return best(standardValues(0.5e-12, 1e-9), (farads) => -Math.abs(Math.log(farads / ideal)));
}

/** Two capacitors, each resonant in one band, as the paper ends its TL2. */
export function bypassEnd({ spec, settings: { parts } }: Context, supply?: string, resistor?: Part): StubEnd {
  const capacitors = spec.bands.map(({ hz }) => capacitor('bypass', resonant(hz, parts.esl + MOUNTING_HENRIES), parts));
  return { kind: 'bypass', capacitors, resistor, supply };
}

function seriesParts({ seriesOhms, parallelFarads }: GateNetwork, parts: PartSettings): Part[] {
  const across = parallelFarads > 0 || parts.vendor.gate ? [capacitor('gate', parallelFarads, parts)] : [];
  return seriesOhms > 0 ? [{ kind: 'resistor', ohms: seriesOhms, esl: parts.esl }, ...across] : [];
}

/** Wide enough for a resistor and a capacitor side by side. */
export const GATE_LINE_WIDTH = 2e-3;

/** From the gate to the matching network, whose board begins with a line of the same width. */
export function gateItems(gate: GateNetwork, context: Context): Item[] {
  const { footprint, parts } = context.settings;
  const line = (n: number, length: number) => pad(`gate-line-${n}`, `Gate line ${n} pad`, GATE_LINE_WIDTH, length);
  const feed: Stub = {
    ...pad('gate-feed', 'Gate feed', CHIP.padWidth, toGrid(Math.max(GATE_LINE_WIDTH, footprint.padWidth) / 2 + 1.2e-3)),
    kind: 'stub',
    side: 1,
    end: bypassEnd(context, GATE_SUPPLY, { kind: 'resistor', ohms: gate.shuntOhms, esl: parts.esl }),
  };
  const inSeries = seriesParts(gate, parts);
  const gap: Item[] = inSeries.length
    ? [{ ...pad('gate-series', 'Gate stabiliser', GATE_LINE_WIDTH, CHIP.gap), kind: 'gap', parts: inSeries }]
    : [];
  const lead = pad('gate-pad', 'Gate pad', footprint.padWidth, footprint.padLength);
  return gate.shuntAtGate
    ? [lead, feed, line(1, 1.5e-3), ...gap, line(2, 0.5e-3)]
    : [lead, line(1, 1e-3), ...gap, line(2, 1.5e-3), feed, line(3, 1e-3)];
}

export const isGateItem = ({ id }: Item): boolean => id.startsWith('gate-');

export const drainPad = ({ settings: { footprint } }: Context): Line =>
  pad('drain-pad', 'Drain pad', footprint.padWidth, footprint.padLength);

/** A feed of its own: half a wave at f1 + f2, where it loads both bands least. */
export function drainFeed(context: Context): Item[] {
  const { spec, setup, settings } = context;
  const hz = spec.bands[0].hz + spec.bands[1].hz;
  const width = Math.max(0.8e-3, setup.fabrication.minTrace);
  const length = toGrid(
    Math.max(Math.PI / microstrip(width, setup.substrate)(hz).beta - 1e-3, settings.footprint.padWidth + 2e-3),
  );
  return [
    { ...pad('drain-feed', 'Drain feed', width, length), kind: 'stub', side: 1, end: bypassEnd(context, DRAIN_SUPPLY) },
    pad('drain-line', 'Drain line', settings.footprint.padWidth, 2e-3),
  ];
}

/** The blocking capacitor and the line to the connector, to follow `before`. */
export function portItems(before: readonly Item[], { spec, setup, settings: { parts } }: Context): Item[] {
  const feed = feedLine([], spec, setup);
  const width = Math.max(feed.width, CHIP.padWidth);
  const block = capacitor('block', resonant(Math.sqrt(spec.bands[0].hz * spec.bands[1].hz), parts.esl), parts);
  const stubs = before.slice(before.findLastIndex(({ kind }) => kind !== 'stub') + 1);
  const clear = Math.max(0, ...stubs.map((stub) => stub.width / 2));
  return [
    pad('block-pad', 'DC block pad', width, toGrid(clear + 2e-3)),
    { ...pad('block', 'DC block', width, CHIP.gap), kind: 'gap', parts: [block] },
    feed,
  ];
}
