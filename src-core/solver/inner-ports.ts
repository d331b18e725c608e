// Ports inside a board, to which chip parts and a transistor are connected once the copper has been solved.
import { least, sum } from '../math/numbers.ts';
import type { Substrate } from '../microstrip/substrate.ts';
import { refuse } from '../outcome.ts';
import { postInto, slopeIn, type Basis, type Share } from './basis.ts';
import {
  boxOf,
  commonSpan,
  cornersOf,
  distanceTo,
  lengthOf,
  middleOf,
  otherAxis,
  overlapOf,
  SAME_PLACE,
} from './copper.ts';
import type { Box, Copper, CopperPort, Gap, Mount, Span } from './copper.ts';
import { drivingPost, feedFrom, type Feed } from './ports.ts';

/** A chip part across a gap, as a flat strip of the part's width. */
export interface Bridge {
  strip: Box;
  /** The current across the gap, from the copper's edge on one side to that on the other. It is the part's port. */
  through: Basis;
  /** A current from both sides alike, which charges the part's body to the mean voltage of its pads. */
  charging: Basis;
}

const scaledShare = ({ cell, outflow, moments }: Share, factor: number): Share => {
  const [x, y] = moments.map(([lower, upper]): Span => [factor * lower, factor * upper]);
  return { cell, outflow: factor * outflow, moments: [x, y] };
};

/** The strip is to be the mesh's cell `index`. */
export function bridge(cells: Box[], { name, middle, axis, width }: Gap, index: number): Bridge {
  const across = otherAxis(axis);
  const span: Span = [middle[across] - width / 2, middle[across] + width / 2];
  const abreast = [...cells.keys()].filter((cell) => overlapOf(cells[cell][across], span) > SAME_PLACE);
  if (abreast.some((cell) => distanceTo(cells[cell], middle) === 0)) refuse(`copper runs under ${name}, and shorts it`);
  const [before, after] = [-1, 1].map((way) => {
    const distanceOf = (cell: number) => way * (cells[cell][axis][way < 0 ? 1 : 0] - middle[axis]);
    const onSide = abreast.filter((cell) => distanceOf(cell) > 0);
    const distance = least(onSide.map(distanceOf));
    if (!(distance < FARTHEST_PAD * width)) refuse(`${name} has no copper at one of its ends`);
    const facing = onSide.filter((cell) => distanceOf(cell) < distance + SAME_PLACE);
    const openings = facing.map((cell) => commonSpan(cells[cell][across], span));
    const outflows = openings.map((opening) => (-way * lengthOf(opening)) / sum(openings.map(lengthOf)));
    return {
      at: middle[axis] + way * distance,
      shares: facing.map((cell, n) => slopeIn(cells, cell, axis, openings[n], outflows[n])),
    };
  });
  const half = (after.at - before.at) / 2;
  const own: Share = { cell: index, outflow: 0, moments: [...boxOf(axis, [half, half], [0, 0])] };
  return {
    strip: boxOf(axis, [before.at, after.at], span),
    through: { shares: [...before.shares, own, ...after.shares] },
    charging: {
      shares: [
        ...before.shares.map((share) => scaledShare(share, 0.5)),
        { cell: index, outflow: -1, moments: [...boxOf(axis, [half / 4, -half / 4], [0, 0])] },
        ...after.shares.map((share) => scaledShare(share, -0.5)),
      ],
    },
  };
}

/** In a chip's widths, from its middle. */
const FARTHEST_PAD = 1.5;

/** Where a part's pads may lie. */
export function reachOf({ middle, axis, width }: Gap): Box {
  const around = (at: number, half: number): Span => [at - half, at + half];
  return boxOf(axis, around(middle[axis], FARTHEST_PAD * width), around(middle[otherAxis(axis)], width / 2));
}

/** A fixture's lines are this long: in substrate heights and in its own widths, added together. */
const STANDARD = { heights: 6, widths: 1 };

/** The pad at the input, which is 0, or at the output, as if it were a feed that ends in its lead. */
export function leadFeed({ x, y, width }: CopperPort, lead: number, height: number): Feed {
  const outward = lead ? -1 : 1;
  const length = STANDARD.heights * height + STANDARD.widths * width;
  return feedFrom({ x: x - outward * length, y, width }, outward, length);
}

export const leadPost = (cells: Box[], feed: Feed): Basis => drivingPost(cells, feed, 'lead');

/** It feeds the whole pad evenly, so that it is the same on the board's mesh and on the fixture's. */
export function commonPost(cells: Box[], pad: Box): Basis {
  const areas = cells.map((cell) => Math.max(0, overlapOf(cell[0], pad[0])) * Math.max(0, overlapOf(cell[1], pad[1])));
  const shares = areas.flatMap((area, cell) => (area > SAME_PLACE ** 2 ? { cell, share: area / sum(areas) } : []));
  if (!shares.length) refuse('there is no copper where the transistor’s source or emitter is to be soldered');
  const radius = least(pad.map(lengthOf)) / 4;
  return postInto({ kind: 'lead', at: [middleOf(pad[0]), middleOf(pad[1])], radius }, shares);
}

/** The transistor's own copper between two straight lines, as in the fixture that its data was measured in. */
export function fixtureOf(mount: Mount, substrate: Substrate): Copper {
  const feeds = mount.leads.map((lead, n) => leadFeed(lead, n, substrate.height));
  const [source, load] = mount.leads.map((lead, n) => ({ ...lead, x: feeds[n].plane }));
  const { polygons, vias } = mount.ground;
  return {
    substrate,
    polygons: [...feeds.map(({ box }) => cornersOf(box)), ...polygons],
    vias,
    ports: [source, load],
    mount,
  };
}
