// A bipolar transistor's bias resistors, which stand on the ends of its two rails, and the link between them.
import { biasResistor } from '../circuit/bias-network.ts';
import { BIAS_RESISTOR_GAP, SUPPLY_PAD } from '../circuit/bypass.ts';
import type { Bypass, Circuit, Stub } from '../circuit/circuit.ts';
import { BIAS_NETS } from '../circuit/netlist.ts';
import { landOf } from '../circuit/parts.ts';
import { SOLDER_DAM } from '../parts/packages.ts';
import { best, most } from '../math/numbers.ts';
import { mergeArtwork, type Artwork, type CopperPiece, type Naming } from './artwork.ts';
import { placeChip } from './chips.ts';
import { centreOf, rectBetween, type Rect } from './placement.ts';
import { drawSupply } from './supply-pads.ts';

const PURPOSES = ['Base bias', 'Base bias', 'Collector bias'];

/** Of a feed that is drawn with the transistor toward +x. */
export function drawBiasResistors(
  { id: component, direction }: Stub,
  end: Bypass,
  rail: CopperPiece,
  drill: number,
  { bias }: Naming,
): Artwork {
  const { gap, padWidth } = landOf(end.capacitors[0]);
  const { x } = centreOf(rail.rect);
  const y = (direction > 0 ? rail.rect.y1 : rail.rect.y0) + (direction * gap) / 2;
  /** The nth of the bias network's resistors, with the land of its far pad. */
  function resistor(n: number, offset: number, net: string) {
    const placed = placeChip(
      biasResistor(bias?.ohms[n] ?? 0, end),
      { x: x + offset, y, heading: [0, direction], nets: [rail.net, net] },
      { reference: bias?.references[n] ?? '', component, purpose: PURPOSES[n] },
    );
    const land: CopperPiece = { component, use: 'land', compact: true, net, rect: placed.pads[1].rect };
    return { parts: [placed], copper: [land] };
  }
  if (end.rail === 'base') return mergeArtwork([resistor(0, 0, BIAS_NETS.link)]);

  const offset = (padWidth + BIAS_RESISTOR_GAP) / 2;
  const dropping = resistor(2, -offset, BIAS_NETS.supply);
  const [land] = dropping.copper;
  const { x1, y0, y1 } = land.rect;
  const from = direction > 0 ? y1 : y0;
  const [near, far] = [SOLDER_DAM, SOLDER_DAM + SUPPLY_PAD].map((distance) => from + direction * distance);
  const neck = { ...land, rect: rectBetween(x1 - padWidth, from, x1, near) };
  const pad: CopperPiece = { ...land, supply: BIAS_NETS.supply, rect: rectBetween(x1 - SUPPLY_PAD, near, x1, far) };
  return mergeArtwork([
    resistor(1, offset, BIAS_NETS.link),
    dropping,
    { copper: [neck, pad] },
    drawSupply(BIAS_NETS.supply, pad, direction, drill),
  ]);
}

/** In metres. The link carries microamperes, and keeps this far beyond the transistor's own copper. */
const LINK = { width: 0.3e-3, clearance: 0.8e-3 };

/**
 * From one base resistor to the other, round the transistor's `footprint`. Feeds on opposite sides of the trace have
 * none, and the check of the nets then finds the circuit open.
 */
export function drawBiasLink({ copper }: Artwork, footprint: Artwork, { components }: Circuit): Partial<Artwork> {
  const lands = copper.filter(({ net }) => net === BIAS_NETS.link);
  const feeds = components.filter((each): each is Stub => lands.some(({ component }) => component === each.id));
  if (feeds.length !== 2 || feeds[0].direction !== feeds[1].direction) return {};
  const [{ direction }] = feeds;
  const outward = ({ y0, y1 }: Rect) => most([direction * y0, direction * y1]);
  const farthest = best(lands, ({ rect }) => outward(rect));
  const obstacles = [...footprint.copper.map(({ rect }) => rect), ...footprint.slots];
  const level = most([
    direction * centreOf(farthest.rect).y,
    ...obstacles.map((rect) => outward(rect) + LINK.clearance + LINK.width / 2),
  ]);
  const half = LINK.width / 2;
  const [inner, outer] = [level - half, level + half].map((distance) => direction * distance);
  const ends = lands.map(({ rect }) => centreOf(rect));
  // A link that passes close over a pad is joined to all of it, or a slit would be left that is too fine to etch.
  const legs = lands.map(({ rect }, n) => {
    const { x, y } = ends[n];
    const isClose = level - half - outward(rect) < LINK.width && level + half > outward(rect);
    return isClose ? rectBetween(rect.x0, y, rect.x1, outer) : rectBetween(x - half, y, x + half, outer);
  });
  const rects = [...legs, rectBetween(ends[0].x, inner, ends[1].x, outer)];
  // It moves outward with the longer feed, and so belongs to that one.
  return { copper: rects.map((rect) => ({ ...farthest, rect })) };
}
