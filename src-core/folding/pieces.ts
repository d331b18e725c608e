// A board as the plain rectangles that folding moves about. This is far quicker to make than its artwork.
import type { Artwork } from '../artwork/artwork.ts';
import { drawConnector } from '../artwork/connector.ts';
import { drawDevice, outputY } from '../artwork/device.ts';
import { drawTip } from '../artwork/folded.ts';
import { marginBeside, SLOT_MARGIN } from '../artwork/geometry.ts';
import { headOf } from '../artwork/holes.ts';
import { turnedTo, type Rect } from '../artwork/placement.ts';
import { endOf, rootOf, runsOf, type Run } from '../artwork/runs.ts';
import { deviceOf, isStrip, type Circuit, type Component } from '../circuit/circuit.ts';
import { sectionsOf } from '../circuit/sections.ts';

/** Something solid, and the room that it needs from the board's long edges. */
interface Solid {
  rect: Rect;
  margin: number;
}

export interface Piece extends Solid {
  /** The run that it is, or that it is fixed to the end of. */
  run: Run;
  isRun: boolean;
  section: number;
  /** Pieces on one straight stretch of the trace have the same root, and no bend can part them. */
  root?: number;
}

const NAMELESS = { nets: [], references: [] };

const solidsOf = ({ copper, slots, screws }: Artwork, circuit: Circuit): Solid[] => [
  ...copper.map((each) => ({ rect: each.rect, margin: marginBeside(each, circuit) })),
  ...slots.map((rect) => ({ rect, margin: SLOT_MARGIN })),
  ...screws.map((screw) => ({ rect: headOf(screw), margin: 0 })),
];

const shifted = ({ x0, y0, x1, y1 }: Rect, x: number, y: number): Rect => ({
  x0: x0 + x,
  y0: y0 + y,
  x1: x1 + x,
  y1: y1 + y,
});

/** Gives the pieces of a variant of the circuit, with the source at the origin, and the board's length. */
export function piecesFor(circuit: Circuit): (components: readonly Component[]) => { pieces: Piece[]; length: number } {
  const { drill } = circuit;
  const device = deviceOf(circuit);
  const sections = sectionsOf(circuit);
  const tips = new Map(
    circuit.components.flatMap((each) =>
      each.kind === 'stub' ? [[each.id, solidsOf(drawTip(each, drill, NAMELESS), circuit)] as const] : [],
    ),
  );
  const connectors = sections.map((section) => {
    const port = section[section.length - 1];
    return circuit.connector && port.kind === 'line' ? solidsOf(drawConnector(port, '', circuit), circuit) : [];
  });
  const footprint = device
    ? solidsOf(
        drawDevice(
          device,
          sections.map(([pad]) => pad),
          [],
          drill,
        ),
        circuit,
      )
    : [];
  const stepAcross = device ? outputY(device, sections[0][0], drill) : 0;

  function piecesOf(runs: Run[], section: number): Piece[] {
    // An amplifier's two sections meet on one stretch, so stretches are counted from there.
    const last = rootOf(runs[runs.length - 1]) ?? 0;
    const pieces: Piece[] = [];
    for (const run of runs) {
      const { component, heading } = run;
      const own = rootOf(run);
      const root = own === undefined ? own : (section ? 1 : -1) * (last - own);
      const margin = marginBeside({ compact: !isStrip(component), use: heading[0] ? 'line' : 'stub' }, circuit);
      pieces.push({ rect: run.rect, margin, run, isRun: true, section, root });
      const isTip = component.kind === 'stub' && run.leg === run.legs - 1;
      for (const solid of isTip ? (tips.get(component.id) ?? []) : run === runs[0] ? connectors[section] : []) {
        const rect = isTip ? shifted(turnedTo(heading, solid.rect), ...endOf(run)) : solid.rect;
        pieces.push({ rect, margin: solid.margin, run, isRun: false, section, root });
      }
    }
    return pieces;
  }

  return (components) => {
    const [input, output] = sectionsOf({ components }).map(runsOf);
    const pieces = piecesOf(input, 0);
    const run = input[input.length - 1];
    const [x, y] = endOf(run);
    if (!device) return { pieces, length: x };
    for (const { rect, margin } of footprint) {
      pieces.push({ rect: shifted(rect, x + device.length / 2, y), margin, run, isRun: false, section: 0, root: 0 });
    }
    const [along, across] = endOf(output[output.length - 1]);
    const length = x + device.length + along;
    const level = y + stepAcross - across;
    for (const piece of piecesOf(output, 1)) {
      const { x0, y0, x1, y1 } = piece.rect;
      pieces.push({ ...piece, rect: { x0: length - x1, x1: length - x0, y0: y0 + level, y1: y1 + level } });
    }
    return { pieces, length };
  };
}
