// How well one folding of a board fits its room.
import { betaOf, strengthOf } from '../artwork/coupling.ts';
import { OUTLINE_GRID } from '../artwork/geometry.ts';
import { separation } from '../artwork/measures.ts';
import { areLoose } from '../artwork/runs.ts';
import type { Board, Component } from '../circuit/circuit.ts';
import { bendsOf, legsOf } from '../circuit/folds.ts';
import { leastLeg, sectionsOf } from '../circuit/sections.ts';
import type { Outline } from '../goals/judge.ts';
import { BEND_RANGE } from '../microstrip/bend.ts';
import { piecesFor, type Piece } from './pieces.ts';

export interface Room {
  maxSize: Outline;
  /** The highest frequency that matters. */
  hz: number;
  /** A feed may be lengthened, to give a stub room beside it, but is no shorter than this. */
  feedLength: number;
}

export interface Fit {
  /** In metres, added up: how far it is beyond the outline, and short of the clearances that it must keep. */
  misfit: number;
  /** In bends: those that it has, and what its coupling and its area are worth in them. */
  cost: number;
}

/** In substrate heights: the gap beside a folded strip that is always kept, and the one that holds its coupling to about 2 %. */
export const GAPS = { least: 1, wanted: 3 };
/** From a folded strip to an end of the board: in substrate heights, and in metres at the least. */
const END_MARGIN = { heights: 2, least: 1.5e-3 };
/** In metres: between a folded strip and a part's pad, for its solder dam; and the end of a stub that a part is soldered to. */
const BESIDE_PARTS = { gap: 0.8e-3, pad: 1.2e-3 };

/** In bends. */
const PRICES = {
  /** For each square height that a gap is under the wanted, along ten heights. */
  crowding: 0.8,
  /** For a whole wave's coupling. */
  coupling: 12,
  /** For e times the area. */
  area: 0.7,
  /** For a bend beyond the range of its model, and for a leg with none of the plain width of line that its ends' models assume. */
  wideBend: 1,
  shortLeg: 0.7,
};
/** Two corners that only point at each other are priced as if they ran side by side for this many heights. */
const CORNER_HEIGHTS = 2;

/** In substrate heights: pieces further apart are not priced. */
const FELT_HEIGHTS = 14;

/** How much of each clearance and of the outline is asked for. Folding leaves a little spare, which tuning may then use. */
export const STRICTNESS = {
  folding: { gaps: 1, size: 0.992 },
  tuning: { gaps: 0.9, size: 0.999 },
  judging: { gaps: 0.8, size: 1 },
};

/** Whether a bend can bring the two together, or only the turning over of a stub, or nothing can. */
function freedomOf(a: Piece, b: Piece): 'loose' | 'rigid' | 'joined' {
  const own = a.run;
  const other = b.run;
  if (own === other) return 'joined';
  const isLoose =
    a.isRun && b.isRun && a.section === b.section ? areLoose(own, other) : a.root === undefined || a.root !== b.root;
  if (isLoose) return 'loose';
  const areStubs =
    own.component.kind === 'stub' && other.component.kind === 'stub' && own.component !== other.component;
  const isCross = a.section === b.section && own.x === other.x;
  return areStubs && !isCross ? 'rigid' : 'joined';
}

/** Gives the fit of a variant of the board. Once that is known to be worse than `isHopeless` allows, the rest is skipped. */
export function fitFor(board: Board, { maxSize, hz }: Room, strictness = STRICTNESS.folding) {
  const { substrate, fabrication, drill, drawnForHeight: height } = board;
  const piecesOf = piecesFor(board);
  const beta = betaOf(substrate, hz);
  const wanted = GAPS.wanted * height;
  const besideRuns = Math.max(1.05 * fabrication.minGap, strictness.gaps * GAPS.least * height);
  const besideParts = Math.max(besideRuns, strictness.gaps * BESIDE_PARTS.gap);
  const endMargin = strictness.gaps * Math.max(END_MARGIN.least, END_MARGIN.heights * height);
  const longest = strictness.size * maxSize.length;
  // The outline is on a grid, and so is the source's trace within it.
  const widest = strictness.size * OUTLINE_GRID * (Math.floor(maxSize.width / OUTLINE_GRID + 1e-9) - 1);

  function ofLegs(components: readonly Component[], fit: Fit): void {
    for (const section of sectionsOf({ components })) {
      section.forEach((strip, n) => {
        const { length: bends } = bendsOf(strip);
        if (!bends) return;
        fit.cost += bends * (strip.width > BEND_RANGE.width[1] * height ? 1 + PRICES.wideBend : 1);
        const hasPad = strip.kind === 'stub' && strip.end.kind === 'bypass';
        legsOf(strip).forEach(({ length }, leg) => {
          const plain = Math.max(besideRuns, hasPad && leg === bends ? BESIDE_PARTS.pad : 0);
          const spare = length - leastLeg(section, n, leg, drill);
          fit.misfit += Math.max(0, plain - spare);
          fit.cost += PRICES.shortLeg * Math.max(0, 1 - spare / strip.width);
        });
      });
    }
  }

  function ofOutline(pieces: Piece[], length: number, fit: Fit): void {
    let bottom = 0;
    let top = 0;
    for (const { rect, margin, root } of pieces) {
      bottom = Math.min(bottom, rect.y0 - margin);
      top = Math.max(top, rect.y1 + margin);
      if (root === undefined)
        fit.misfit += Math.max(0, endMargin - rect.x0) + Math.max(0, rect.x1 + endMargin - length);
    }
    fit.misfit += Math.max(0, length - longest) + Math.max(0, top - bottom - widest);
    fit.cost += PRICES.area * Math.log1p((Math.abs(length) * (top - bottom)) / height ** 2);
  }

  function ofPair(a: Piece, b: Piece, gap: number, fit: Fit): void {
    const freedom = freedomOf(a, b);
    if (freedom === 'joined') return;
    const areRuns = a.isRun && b.isRun;
    fit.misfit += Math.max(0, (freedom === 'rigid' ? fabrication.minGap : areRuns ? besideRuns : besideParts) - gap);
    if (!areRuns) return;
    const p = a.rect;
    const q = b.rect;
    const facing = Math.max(
      0,
      Math.min(p.x1, q.x1) - Math.max(p.x0, q.x0),
      Math.min(p.y1, q.y1) - Math.max(p.y0, q.y0),
    );
    const crowding = (Math.max(0, wanted - Math.max(0, gap)) / height) ** 2 * ((facing / height + CORNER_HEIGHTS) / 10);
    fit.cost += PRICES.crowding * crowding + PRICES.coupling * strengthOf(gap, beta * facing, height);
  }

  const farthest = Math.max(besideParts, FELT_HEIGHTS * height);
  return (components: readonly Component[], isHopeless?: (fit: Fit) => boolean): Fit => {
    const fit = { misfit: 0, cost: 0 };
    ofLegs(components, fit);
    if (isHopeless?.(fit)) return fit;
    const { pieces, length } = piecesOf(components);
    ofOutline(pieces, length, fit);
    for (let n = 1; n < pieces.length && !isHopeless?.(fit); n++) {
      for (let m = 0; m < n; m++) {
        const gap = separation(pieces[n].rect, pieces[m].rect);
        if (gap < farthest) ofPair(pieces[n], pieces[m], gap, fit);
      }
    }
    return fit;
  };
}
