// The top solder mask. It would detune the lines, so they are bare, and it stays as a dam round every part's pads.
import type { Circuit } from '../circuit/circuit.ts';
import { MASK_MARGIN, SOLDER_DAM } from '../parts/packages.ts';
import type { Artwork } from './artwork.ts';
import { grown, without, type Rect } from './placement.ts';

/** The mask keeps this many substrate heights from a bare line, and this far from bare ground. */
const CLEAR = { heights: 2, ofGround: 0.1e-3 };

export function maskOpenings({ copper, parts }: Artwork, circuit: Circuit, outline: Rect): Rect[] {
  // The link at the load is left bare, to be soldered to.
  const links = circuit.components
    .slice(1)
    .flatMap((each) => (each.kind === 'line' && each.purpose === 'link' ? each.id : []));
  const isCovered = ({ component, compact }: Artwork['copper'][number]) => compact || links.includes(component);
  const bare = copper
    .filter((each) => !isCovered(each))
    .map(({ rect, use }) => grown(rect, use === 'ground' ? CLEAR.ofGround : CLEAR.heights * circuit.drawnForHeight));
  const pads = parts.flatMap((part) => part.pads);
  const dams = [
    ...copper.filter(isCovered).map(({ rect, compact }) => grown(rect, compact ? SOLDER_DAM : 0, SOLDER_DAM)),
    ...pads.filter(({ pasted }) => pasted).map(({ rect }) => grown(rect, SOLDER_DAM)),
  ];
  const cleared = dams.reduce((rects, dam) => rects.flatMap((rect) => without(rect, dam, MASK_MARGIN)), bare);
  return [...cleared, ...pads.map(({ rect }) => grown(rect, MASK_MARGIN))].map((rect) => ({
    ...rect,
    x0: Math.max(0, rect.x0),
    x1: Math.min(outline.x1, rect.x1),
  }));
}
