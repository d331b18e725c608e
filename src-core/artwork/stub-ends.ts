// What lies at a stub's tip: vias, or the parts that bypass it and the pads of a supply.
import { bypassLayout, SUPPLY_PAD } from '../circuit/bypass.ts';
import type { Bypass, Stub } from '../circuit/circuit.ts';
import { GROUND_NET } from '../circuit/netlist.ts';
import { landOf } from '../circuit/parts.ts';
import { spaced } from '../math/numbers.ts';
import { viaPadWidth } from '../microstrip/via.ts';
import { SOLDER_DAM } from '../parts/packages.ts';
import { mergeArtwork, type Artwork, type CopperPiece, type Naming } from './artwork.ts';
import { placeChip, type Seat } from './chips.ts';
import { centreOf, enclosing, grown, rectAround, rectBetween, type Rect } from './placement.ts';

/** The places of `count` vias that share a pad from `from` to `to` evenly. */
export function viaRow(from: number, to: number, count: number): number[] {
  const inset = (to - from) / count / 2;
  return spaced(from + inset, to - inset, count);
}

/** Between a supply's pad and its ground's: with the pads' size, this makes a header's pitch. */
const SUPPLY_GAP = 0.54e-3;

function drawSupply(name: string, rail: CopperPiece, direction: number, drill: number): Partial<Artwork> {
  const { component, net, rect } = rail;
  const y = direction > 0 ? rect.y1 - SUPPLY_PAD / 2 : rect.y0 + SUPPLY_PAD / 2;
  const live = rectAround(centreOf(rect).x, y, SUPPLY_PAD, SUPPLY_PAD);
  const inner = Math.min(live.x0 - SUPPLY_GAP, rect.x0 - SOLDER_DAM);
  const ground = { ...live, x0: inner - SUPPLY_PAD, x1: inner };
  const viaX = ground.x0 - SOLDER_DAM - drill / 2;
  const pads = [
    { name: '1', rect: live, net, pasted: false },
    { name: '2', rect: ground, net: GROUND_NET, pasted: false },
  ];
  const body = enclosing([live, ground]);
  return {
    copper: [{ component, use: 'ground', compact: true, net: GROUND_NET, rect: { ...ground, x0: viaX - drill } }],
    vias: viaRow(live.y0, live.y1, 3 * drill < SUPPLY_PAD / 2 ? 2 : 1).map((at) => {
      return { x: viaX, y: at, drill, net: GROUND_NET };
    }),
    parts: [{ reference: '', part: { kind: 'supply', name }, component, purpose: `${name} supply`, body, pads }],
  };
}

function drawBypass(stub: Stub, end: Bypass, x: number, drill: number, { nets, references }: Naming): Artwork {
  const { id: component, label, width, length, direction } = stub;
  const { inline, rail, capacitors } = bypassLayout(end, width, drill);
  const y = (distance: number) => direction * (length + distance);
  const strip = (from: number, to: number, across: number, net: string): CopperPiece => {
    const rect = rectBetween(x - across / 2, y(from), x + across / 2, y(to));
    return { component, use: 'pad', compact: end.apart, net, rect };
  };
  const railCopper = { ...strip(rail.from, rail.to, rail.width, nets[inline.length]), supply: end.supply };

  const inLine = inline.map(({ part, from, to }, n): Partial<Artwork> => {
    const seat: Seat = { x, y: y((from + to) / 2), heading: [0, direction], nets: nets.slice(n) };
    return {
      copper: n ? [strip(inline[n - 1].to, from, width, nets[n])] : [],
      parts: [placeChip(part, seat, { reference: references[n], component, purpose: label })],
    };
  });
  const toGround = capacitors.map(({ part, at, side, toVia }, n): Partial<Artwork> => {
    const { gap, padWidth } = landOf(part);
    const out = (distance: number) => x + side * (rail.width / 2 + distance);
    const rect: Rect = grown(
      rectBetween(out(gap), y(at), out(gap + toVia + drill), y(at)),
      0,
      viaPadWidth(padWidth, drill) / 2,
    );
    const seat: Seat = { x: out(gap / 2), y: y(at), heading: [side, 0], nets: [railCopper.net, GROUND_NET] };
    const purpose = `${label}, ${n && end.apart && end.supply ? 'decoupling' : 'bypass'}`;
    return {
      copper: [{ component, use: 'ground', compact: end.apart, net: GROUND_NET, rect }],
      vias: [{ x: out(gap + toVia), y: y(at), drill, net: GROUND_NET }],
      parts: [placeChip(part, seat, { reference: references[inline.length + n], component, purpose })],
    };
  });
  const supply = end.apart && end.supply ? [drawSupply(end.supply, railCopper, direction, drill)] : [];
  return mergeArtwork([...inLine, { copper: [railCopper] }, ...toGround, ...supply]);
}

export function drawStubEnd(stub: Stub, x: number, drill: number, naming: Naming): Partial<Artwork> {
  const { id: component, width, length, direction, end } = stub;
  if (end.kind === 'bypass') return drawBypass(stub, end, x, drill, naming);
  if (end.kind !== 'vias') return {};
  const y = direction * length;
  const [net] = naming.nets;
  const rect = rectAround(x, y, viaPadWidth(width, drill), 2 * drill);
  return {
    copper: [{ component, use: 'pad', net, rect }],
    vias: viaRow(rect.x0, rect.x1, end.count).map((at) => ({ x: at, y, drill, net })),
  };
}
