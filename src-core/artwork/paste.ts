// The stencil's openings.
import { spaced } from '../math/numbers.ts';
import type { Artwork, Pad } from './artwork.ts';
import { landOn, sidesOf } from './measures.ts';
import { rectAround, type Rect } from './placement.ts';

/** A part floats on a pool of solder larger than this, in m², so such a pad is printed in panes. */
const LARGEST_POOL = 4e-6;
/** The most from one pane to the next, and the stencil between them, by which the flux's vapour leaves. */
const PANES = { pitch: 1.6e-3, web: 0.3e-3 };

export function pasteOn(pad: Pad, artwork: Artwork): Rect[] {
  if (!pad.pasted) return [];
  const land = landOn(pad, artwork);
  const [along, across] = sidesOf(land);
  if (pad.name !== 'S' || along * across <= LARGEST_POOL) return [land];
  const divide = (from: number, span: number) => {
    const count = Math.ceil(span / PANES.pitch);
    const pitch = span / count;
    return {
      size: Math.max(pitch - PANES.web, pitch / 2),
      at: spaced(from + pitch / 2, from + span - pitch / 2, count),
    };
  };
  const columns = divide(land.x0, along);
  const rows = divide(land.y0, across);
  return columns.at.flatMap((x) => rows.at.map((y) => rectAround(x, y, columns.size, rows.size)));
}
