// How a transistor's source or emitter meets the ground: the one account of it that both the artwork and the model read.
// Places are in metres from the middle of the package, with the input toward −x and its trace on y = 0.
import { spaced } from '../math/numbers.ts';
import { viaCount, viaPadWidth } from '../microstrip/via.ts';
import type { Device, Size } from './circuit.ts';

export interface Area {
  x: [number, number];
  y: [number, number];
}

/** Vias side by side along x, at the end of a strip of ground that is `run` long from the lead's pad. */
export interface ViaRow {
  x: [number, number];
  y: number;
  count: number;
  /** Absent for a row that only carries heat. */
  run?: number;
}

export interface Grounding {
  /** Of the output's trace. */
  outputY: number;
  /** What the grounded leads are soldered to, and the further copper that holds the vias. */
  pads: Area[];
  copper: Area[];
  rows: ViaRow[];
  /** Where the vias are at the ends of strips: the pad that each row's strip begins at. */
  roots?: Area[];
}

/** Of mask between a pad and the rim of a via. */
const VIA_DAM = 0.2e-3;

/** Of a SOT-343: its pads' length, how much wider the wide emitter's is, and how far its ground reaches past the middle. */
const SOT_343 = { padLength: 0.8e-3, widening: 0.3e-3, overlap: 0.1e-3 };
/** Of a SOT-89: the width of the middle lead's pad, the step from it to the tab, and the pitch of the tab's vias. */
const SOT_89 = { leadWidth: 0.9e-3, step: 0.175e-3, viaPitch: 1e-3 };

/** Base and collector are diagonal, as are the two emitters. The wide one is beside the base. */
function sot343({ length, ground }: Device, pitch: number, padWidth: number, drill: number): Grounding {
  const run = VIA_DAM + drill / 2;
  const emitters = [
    { side: -1, inner: padWidth / 2 + SOT_343.widening - pitch, outer: -pitch - padWidth / 2 },
    { side: 1, inner: -padWidth / 2, outer: padWidth / 2 },
  ].map(({ side, inner, outer }) => {
    const x: Area['x'] = [-side * SOT_343.overlap, side * (ground.width - SOT_343.overlap)];
    const y = outer + side * run;
    return {
      pad: { x: [(side * length) / 2, side * (length / 2 + SOT_343.padLength)], y: [inner, outer] } satisfies Area,
      copper: { x, y: [outer - (side * padWidth) / 2, y + side * drill] } satisfies Area,
      row: { x, y, count: viaCount(ground.width, drill), run },
    };
  });
  return {
    outputY: -pitch,
    pads: emitters.map(({ pad }) => pad),
    copper: emitters.map(({ copper }) => copper),
    rows: emitters.map(({ row }) => row),
  };
}

/** In metres: about 1.2 nH in all, and a quarter wave near 9 GHz. */
export const LONGEST_DEGENERATION = 4.5e-3;

/** A mask dam, and half of the via's pad. */
export const leastDegeneration = (drill: number): number => VIA_DAM + drill;

/** A strip and a via beyond each of two pads: toward −y from the first, and toward +y from the second. */
function degenerated(roots: Area[], { width, length }: Size, drill: number): Omit<Grounding, 'outputY' | 'pads'> {
  const legs = roots.map((root, n) => {
    const side = n ? 1 : -1;
    const middle = (root.x[0] + root.x[1]) / 2;
    const across = (size: number): Area['x'] => [middle - size / 2, middle + size / 2];
    const y = root.y[1] + side * length;
    const copper: Area[] = [
      { x: across(width), y: [root.y[1], y] },
      { x: across(viaPadWidth(width, drill)), y: [y - drill, y + drill] },
    ];
    return { copper, row: { x: across(width), y, count: 1, run: length } };
  });
  return { roots, copper: legs.flatMap(({ copper }) => copper), rows: legs.map(({ row }) => row) };
}

/** A plain ground pad that is lifted off the ground is a square as wide as the leads' pads. */
function plainDegenerated({ ground }: Device, strips: Size, padWidth: number, drill: number): Grounding {
  const half = Math.min(ground.length, padWidth) / 2;
  const x: Area['x'] = [-half, half];
  const halves = [-1, 1].map((side): Area => ({ x, y: [0, (side * padWidth) / 2] }));
  return { outputY: 0, pads: [{ x, y: [-padWidth / 2, padWidth / 2] }], ...degenerated(halves, strips, drill) };
}

/** The three leads lie along the trace, and the tab goes on from the middle one toward +y. */
function sot89({ ground }: Device, tabLength: number, padWidth: number, drill: number): Grounding {
  const x: Area['x'] = [-ground.width / 2, ground.width / 2];
  const lead: Area['x'] = [-SOT_89.leadWidth / 2, SOT_89.leadWidth / 2];
  const edge = padWidth / 2 + SOT_89.step;
  const count = viaCount(ground.width, drill);
  const toe = -edge - drill;
  const inTab = Array.from({ length: Math.max(1, Math.floor(tabLength / SOT_89.viaPitch)) }, (_, n): ViaRow => {
    return { x, y: edge + drill + n * SOT_89.viaPitch, count, run: n ? undefined : drill };
  });
  return {
    outputY: 0,
    pads: [
      { x: lead, y: [-padWidth / 2, edge] },
      { x, y: [edge, edge + tabLength] },
    ],
    copper: [
      { x: lead, y: [-edge, 0] },
      { x, y: [toe - drill, -edge] },
    ],
    rows: [{ x, y: toe, count, run: SOT_89.step + drill }, ...inTab],
  };
}

/** In drills: from the edge of a plain ground pad to its first vias, and the least pitch between them. */
const VIA_FIELD = { inset: 1.5, pitch: 3.5 };

/** A plain ground pad is full of vias, one at each of these x and y. */
export function viaFieldOf({ ground }: Device, drill: number): Record<'x' | 'y', number[]> {
  const across = (extent: number) => {
    const reach = Math.max(0, extent / 2 - VIA_FIELD.inset * drill);
    return spaced(-reach, reach, 1 + Math.floor((2 * reach) / (VIA_FIELD.pitch * drill)));
  };
  return { x: across(ground.length), y: across(ground.width) };
}

/** In metres: a lead pad that is narrower is a small-signal transistor's. */
export const SMALL_LEAD = 1e-3;

/**
 * The rows of a plain pad's vias that carry a small transistor's current: the middle one, if there is one, and the nearest
 * at each side. A large transistor lies on so many that its ground is taken as perfect.
 */
export function nearestViaRows(device: Device, padWidth: number, drill: number): ViaRow[] | undefined {
  if (device.package || padWidth >= SMALL_LEAD) return undefined;
  const { x, y } = viaFieldOf(device, drill);
  const half = device.ground.length / 2;
  return y
    .filter((_, n) => Math.abs(n - (y.length - 1) / 2) <= 1)
    .map((at) => ({ x: [-half, half], y: at, count: x.length, run: Math.abs(at) }));
}

/**
 * Of a package that is grounded through rows of vias beside it, and so not of a flange or a plain pad. The width of
 * `device.ground` is that of its rows of vias, and `padWidth` that of the lead pads.
 */
export function groundingOf(device: Device, padWidth: number, drill: number): Grounding | undefined {
  const own = device.package;
  const strips = device.degeneration;
  if (own?.style === 'sot-343') {
    const direct = sot343(device, own.pitch, padWidth, drill);
    return strips ? { ...direct, ...degenerated(direct.pads, strips, drill) } : direct;
  }
  if (!own && strips) return plainDegenerated(device, strips, padWidth, drill);
  return own?.style === 'sot-89' ? sot89(device, own.tabLength, padWidth, drill) : undefined;
}

/** A flange and a SOT-89's tab must carry heat straight to the ground. */
export const mayDegenerate = ({ package: own }: Device): boolean => !own || own.style === 'sot-343';

/** How much of a lead pad's length, from the package, the lead is soldered to. */
export function solderedLength({ package: own }: Device, padLength: number): number {
  const length = own?.style === 'sot-343' ? SOT_343.padLength : own?.style === 'sot-89' ? SOT_89.leadWidth : Infinity;
  return Math.min(length, padLength);
}
