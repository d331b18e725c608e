// Where on a board there is room for ink, near the thing that it names. All in metres.
import type { Geometry } from '../artwork/geometry.ts';
import { headOf } from '../artwork/holes.ts';
import { centreOf, distance, enclosing, grown, rectAround, type Rect } from '../artwork/placement.ts';
import { between, crossing, nearestIn, type Box, type Point } from '../drawing/boxes.ts';
import { labelPlacer, type Spot } from '../drawing/placer.ts';
import { STROKE } from './stroke-font.ts';

/** From ink to whatever it must miss, for the screen's registration; to the routed edge; and between two labels. */
const CLEAR = { ofThings: 0.15e-3, ofEdge: 0.25e-3, ofLabels: 0.3e-3 };
/** Places are tried this far apart, and up to this far from their subject. */
const SEARCH = { step: 0.2e-3, reach: 7e-3 };
/** Ink is plainly its subject's where every rival is this many times as far away, and this much more. */
const PLAINLY = { ratio: 1.2, more: 0.1e-3 };
/** What counts as that much more distance: being off the subject's middle, as a share, and reading upward. */
const COST = { offCentre: 0.3, turned: 0.5e-3 };
/** A leader stops this short of its label, and is no line to speak of below the shortest. */
const LEADER = { gap: 0.2e-3, shortest: 0.4e-3, longest: 4e-3 };

export interface Subject {
  /** What the ink names. */
  own: Rect[];
  /** What it must not be taken to name. */
  rivals: Rect[];
}

export interface Shape {
  size: [number, number];
  turned: boolean;
}

export interface Place {
  x: number;
  y: number;
  turned: boolean;
  leader?: [Point, Point];
}

const boxOf = ({ x0, y0, x1, y1 }: Rect): Box => ({ left: x0, right: x1, top: y0, bottom: y1 });
const dotAt = ([x, y]: Point): Rect => rectAround(x, y, 0, 0);
const nearest = (rects: Rect[], to: Rect): number =>
  rects.reduce((least, each) => Math.min(least, distance(each, to)), Infinity);

function middleOf(rect: Rect): Point {
  const { x, y } = centreOf(rect);
  return [x, y];
}

const isPlain = ({ own, rivals }: Subject, ink: Rect): boolean =>
  nearest(rivals, ink) > PLAINLY.ratio * nearest(own, ink) + PLAINLY.more;

/** By its edge, and by its middle too. */
const speaksFor = (subject: Subject, ink: Rect): boolean =>
  isPlain(subject, ink) && nearest(subject.rivals, dotAt(middleOf(ink))) > nearest(subject.own, dotAt(middleOf(ink)));

function obstaclesOf({ copper, maskOpenings, parts, vias, holes, screws, slots }: Geometry): Rect[] {
  return [
    ...maskOpenings,
    // Ink would load a line, even one under the mask.
    ...copper.flatMap(({ rect, use }) => (use === 'pad' || use === 'ground' ? [] : rect)),
    ...parts.map(({ body }) => body),
    ...vias.map(({ x, y, drill }) => rectAround(x, y, 2 * drill, 2 * drill)),
    ...[...holes, ...screws].map(headOf),
    ...slots.map((slot) => grown(slot, CLEAR.ofEdge - CLEAR.ofThings)),
  ];
}

/** Rings of places round a rectangle, the nearest ring first and the best of each ring first. */
function* placesRound(target: Rect, shapes: Shape[]): Generator<{ ink: Rect; turned: boolean }> {
  const centre = centreOf(target);
  const waiting: { ink: Rect; turned: boolean; cost: number }[] = [];
  // The first ring just clears a pad's opening in the mask.
  for (let gap = 1.05 * SEARCH.step; gap < SEARCH.reach; gap += SEARCH.step) {
    for (const { size, turned } of shapes) {
      const reachX = (target.x1 - target.x0 + size[0]) / 2 + gap;
      const reachY = (target.y1 - target.y0 + size[1]) / 2 + gap;
      const add = (dx: number, dy: number, offCentre: number) => {
        const ink = rectAround(centre.x + dx, centre.y + dy, ...size);
        waiting.push({
          ink,
          turned,
          cost: distance(ink, target) + COST.offCentre * offCentre + (turned ? COST.turned : 0),
        });
      };
      for (let slide = 0; slide <= Math.max(reachX, reachY); slide += SEARCH.step) {
        for (const along of slide ? [-slide, slide] : [0]) {
          for (const side of [1, -1]) {
            if (slide <= reachX) add(along, side * reachY, slide);
            if (slide <= reachY) add(side * reachX, along, slide);
          }
        }
      }
    }
    // No place of a later ring costs less than its gap.
    waiting.sort((a, b) => b.cost - a.cost);
    while (waiting.length && waiting[waiting.length - 1].cost <= gap) yield* waiting.splice(-1);
  }
  yield* waiting.toReversed();
}

/** Returns a function that takes the best free place for some ink. With `mayLead`, a leader may stand in for nearness. */
export function legendRoom(
  geometry: Geometry,
): (subject: Subject, shapes: Shape[], mayLead?: boolean) => Place | undefined {
  const obstacles = obstaclesOf(geometry);
  const take = labelPlacer(
    boxOf(grown(geometry.outline, -CLEAR.ofEdge)),
    { boxes: obstacles.map(boxOf) },
    CLEAR.ofThings,
  );
  const labels: Rect[] = [];
  const barred = obstacles.map((rect) => boxOf(grown(rect, CLEAR.ofThings + STROKE / 2)));

  /** From the ink toward its subject, as far as the way is clear, if it then ends plainly at the subject. */
  function leaderFrom(ink: Rect, subject: Subject): [Point, Point] | undefined {
    const to = middleOf(subject.own[0]);
    const from = nearestIn(boxOf(grown(ink, LEADER.gap)), to);
    const tip = between(
      from,
      to,
      barred.reduce((share, box) => Math.min(share, crossing(box, from, to)?.[0] ?? 1), 1),
    );
    const length = Math.hypot(tip[0] - from[0], tip[1] - from[1]);
    return length > LEADER.shortest && length < LEADER.longest && isPlain(subject, dotAt(tip))
      ? [from, tip]
      : undefined;
  }

  function takeBest(subject: Subject, shapes: Shape[], withLeader: boolean): Place | undefined {
    let found: Place | undefined;
    function* spots(): Generator<Spot> {
      for (const { ink, turned } of placesRound(enclosing(subject.own), shapes)) {
        const suits = () => {
          if (nearest(labels, ink) < CLEAR.ofLabels) return false;
          const leader = withLeader ? leaderFrom(ink, subject) : undefined;
          if (withLeader ? !leader : !speaksFor(subject, ink)) return false;
          found = { ...centreOf(ink), turned, leader };
          const inked = [ink, ...(leader ? [enclosing(leader.map(dotAt))] : [])];
          labels.push(...inked);
          barred.push(...inked.map((rect) => boxOf(grown(rect, CLEAR.ofThings + STROKE))));
          return true;
        };
        yield { box: boxOf(ink), suits };
      }
    }
    take(spots());
    return found;
  }

  return (subject, shapes, mayLead = false) =>
    takeBest(subject, shapes, false) ?? (mayLead ? takeBest(subject, shapes, true) : undefined);
}
