// How a transistor's source or emitter meets the ground: the one account of it that both the artwork and the model read.
// Places are in metres from the middle of the package, with the input toward −x and its trace on y = 0.
import { viaCount } from '../microstrip/via.ts';
import type { Device } from './circuit.ts';

interface Area {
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

/**
 * Of a package that is grounded through vias; a flange and a plain pad full of vias are taken as perfect. The width of
 * `device.ground` is that of its rows of vias, and `padWidth` that of the lead pads.
 */
export function groundingOf(device: Device, padWidth: number, drill: number): Grounding | undefined {
  const own = device.package;
  if (own?.style === 'sot-343') return sot343(device, own.pitch, padWidth, drill);
  return own?.style === 'sot-89' ? sot89(device, own.tabLength, padWidth, drill) : undefined;
}

/** How much of a lead pad's length, from the package, the lead is soldered to. */
export function solderedLength({ package: own }: Device, padLength: number): number {
  const length = own?.style === 'sot-343' ? SOT_343.padLength : own?.style === 'sot-89' ? SOT_89.leadWidth : Infinity;
  return Math.min(length, padLength);
}
