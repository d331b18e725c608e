// The pair of pads that a supply is wired to.
import { SUPPLY_PAD } from '../circuit/bypass.ts';
import { GROUND_NET } from '../circuit/netlist.ts';
import { SOLDER_DAM } from '../parts/packages.ts';
import type { Artwork, CopperPiece } from './artwork.ts';
import { centreOf, enclosing, rectAround, viaRow } from './placement.ts';

/** Between a supply's pad and its ground's: with the pads' size, this makes a header's pitch. */
const SUPPLY_GAP = 0.54e-3;

/** At the far end of `rail`, with its ground toward −x. */
export function drawSupply(name: string, rail: CopperPiece, direction: number, drill: number): Partial<Artwork> {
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
