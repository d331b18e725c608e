// A board's artwork as the field solver takes it.
import { isChipPart, outlineOfCopper, type PlacedPart } from '../artwork/artwork.ts';
import { geometryOf, type Geometry } from '../artwork/geometry.ts';
import { centreOf, rectAround, touches, type Rect } from '../artwork/placement.ts';
import { deviceOf, type Board } from '../circuit/circuit.ts';
import { landOf, type Part } from '../circuit/parts.ts';
import type { Copper, Gap, Mount } from '../solver/copper.ts';

const etchedOf = ({ copper, vias }: Pick<Geometry, 'copper' | 'vias'>): Mount['ground'] => ({
  polygons: copper.map(outlineOfCopper),
  vias: vias.map(({ x, y, drill }) => ({ x, y, diameter: drill })),
});

/** In the order of the solver's gaps. */
export const chipPartsOf = ({ parts }: Geometry): (PlacedPart & { part: Part })[] =>
  parts.flatMap(({ part, ...placed }) => (isChipPart(part) ? [{ ...placed, part }] : []));

function gapUnder({ reference, part, pads }: PlacedPart & { part: Part }): Gap {
  const [first, second] = pads.map(({ rect }) => centreOf(rect));
  const axis = Math.abs(first.x - second.x) > Math.abs(first.y - second.y) ? 0 : 1;
  return {
    name: reference,
    middle: [(first.x + second.x) / 2, (first.y + second.y) / 2],
    axis,
    width: landOf(part).padWidth,
  };
}

function mountOf(board: Board, { parts, copper, vias }: Geometry): Mount | undefined {
  const device = deviceOf(board);
  const placed = parts.find(({ part }) => part.kind === 'transistor');
  if (!device || !placed) return undefined;
  const [gate, drain] = placed.pads.map(({ rect }) => rect);
  const lead = (pad: Rect, x: number) => ({ x, y: centreOf(pad).y, width: pad.y1 - pad.y0 });
  const own = copper.filter(({ component }) => component === device.id);
  const ground = etchedOf({
    copper: own,
    vias: vias.filter(({ x, y }) => own.some(({ rect }) => touches(rect, rectAround(x, y, 0, 0)))),
  });
  return { leads: [lead(gate, gate.x1), lead(drain, drain.x0)], ground };
}

export function copperOf(board: Board, geometry = geometryOf(board)): Copper {
  const { ports } = geometry;
  return {
    substrate: board.substrate,
    ...etchedOf(geometry),
    ports: [ports.source, ports.load],
    mount: mountOf(board, geometry),
    gaps: chipPartsOf(geometry).map(gapUnder),
  };
}
