// A circuit as it is drawn, in metres. Every strip is one rectangle: a line runs between the centres of its two
// junctions, and a stub from the centre line of the trace to its tip, or to the centres of its vias.
import type { Fabrication, Substrate } from '../microstrip/substrate.ts';
import type { Chip } from '../parts/chip.ts';
import type { TwoPort } from '../rf/two-port.ts';
import type { Network } from '../synthesis/network.ts';
import type { Part } from './parts.ts';

export interface Size {
  width: number;
  length: number;
}

/**
 * Why a component is there. Only those for `matching` can be added, moved and removed. A `lead-in` is the little line
 * that a load needs before a first stub, and a `spacer` keeps the matching network clear of the stabilising parts.
 * A `link` joins a chip part's pad to its neighbour.
 */
export const PURPOSES = [
  'matching',
  'feed',
  'lead-in',
  'device-lead',
  'stabilising',
  'spacer',
  'bias',
  'dc-block',
  'link',
] as const;
export type Purpose = (typeof PURPOSES)[number];

interface Named {
  id: string;
  /** Its name for people, such as "TL1". No logic reads it. */
  role: string;
}

interface Copper extends Named, Size {
  purpose: Purpose;
  /** Tuning leaves it alone. */
  locked?: boolean;
  /** What a line calculator gave, before junctions and ends were allowed for. */
  untuned?: Size;
}

export interface Line extends Copper {
  kind: 'line';
}

export type StubEnd =
  | { kind: 'open' }
  | { kind: 'vias'; count: number }
  /** The stub is only the first pad of a part, whose other pad has a via. */
  | { kind: 'chip'; chip: Chip }
  /** Shorted at RF only, through capacitors, and optionally a resistor before them. `supply` names a bias pad. */
  | { kind: 'bypass'; capacitors: Part[]; resistor?: Part; supply?: string };

export interface Stub extends Copper {
  kind: 'stub';
  /** 1 toward +y, −1 toward −y. */
  direction: 1 | -1;
  end: StubEnd;
}

/** A gap in the trace, bridged by parts in parallel. */
export interface SeriesParts extends Copper {
  kind: 'parts';
  parts: Part[];
}

/** A transistor between two lead pads. Its S-parameters are among the data that the circuit is analysed with. */
export interface Device extends Named {
  kind: 'device';
  /** Between the lead pads. */
  length: number;
  /** The grounded pad beneath it: along the trace, and across. */
  ground: Size;
}

export type Strip = Line | Stub;
export type Passive = Strip | SeriesParts;
export type Component = Passive | Device;

/** What a measurement showed the first spin to be like, so that the model predicts the second. */
export interface Calibration {
  /** Identifies the measurement, which is of the board before this one and must not be applied again. */
  measurement?: string;
  /** The laminate that the first spin was meant to be on. */
  nominal: Pick<Substrate, 'er' | 'height'>;
  /** The εr that it behaved as. */
  er: number;
  /** By component id: what to add to the drawn size. */
  offsets: Record<string, Size>;
  /** What then remained between measurement and model, by rising frequency. */
  residuals: { hz: number; s: TwoPort }[];
}

/** All that decides the artwork, so that the same circuit is the same copper on any laminate. */
export interface Circuit {
  /** From the load to the source. */
  components: Component[];
  /** Ground pads for an edge-launch connector at each Z0 port. */
  connector: boolean;
  /** Of the vias. */
  drill: number;
  /** The substrate height that the margins and clearances were drawn for. */
  drawnForHeight: number;
  /** The ideal network that it was first laid out from, while it still has that shape. Nothing is drawn from this. */
  seed?: Network;
  calibration?: Calibration;
}

/** What a circuit is made on. */
export interface Stock {
  substrate: Substrate;
  fabrication: Fabrication;
}

export type Board = Circuit & Stock;

/** The part that a component of a matching network stands for, in series or to ground. */
export function chipOf(component: Component): Chip | undefined {
  if (component.kind === 'stub') return component.end.kind === 'chip' ? component.end.chip : undefined;
  return component.kind === 'parts' && component.parts[0].kind === 'chip' ? component.parts[0] : undefined;
}

/** A line or a stub of line, whose size is its value. */
export const isStrip = (component: Component): component is Strip =>
  component.kind === 'line' || (component.kind === 'stub' && component.end.kind !== 'chip');

export const deviceOf = ({ components }: Pick<Circuit, 'components'>): Device | undefined =>
  components.find((component) => component.kind === 'device');

/** A line that is there only to carry a part or a lead. */
export const isPad = ({ kind, purpose }: Passive): boolean =>
  kind === 'line' && purpose !== 'matching' && purpose !== 'feed' && purpose !== 'lead-in';

export const blocksDc = (component: Component): boolean =>
  component.kind === 'parts' && chipOf(component)?.type === 'capacitor';

const groundsDc = (component: Component): boolean =>
  component.kind === 'stub' && (component.end.kind === 'vias' || chipOf(component)?.type === 'inductor');

/** Whether direct current from the load meets a via or an inductor to ground before a capacitor stops it. */
export function hasDcPath({ components }: Pick<Circuit, 'components'>): boolean {
  const first = components.find((component) => blocksDc(component) || groundsDc(component));
  return first !== undefined && groundsDc(first);
}

function partsOf(component: Component): Part[] {
  if (component.kind === 'parts') return component.parts;
  const end = component.kind === 'stub' ? component.end : undefined;
  if (end?.kind === 'chip') return [end.chip];
  return end?.kind === 'bypass' ? [...end.capacitors, ...(end.resistor ? [end.resistor] : [])] : [];
}

/** The keys of the vendors' two-ports that the circuit's parts need. */
export const vendorFilesOf = ({ components }: Pick<Circuit, 'components'>): string[] =>
  components
    .flatMap(partsOf)
    .flatMap((part) =>
      part.kind === 'vendor-capacitor' ? part.file : (part.kind === 'chip' && part.vendor?.file) || [],
    );
