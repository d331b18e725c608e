// The shapes that a strip may be folded into, and the small changes that move one about.
import type { Bend, Strip } from '../circuit/circuit.ts';
import { bendsOf, CORNER_SHORTENING, legsOf, straightLength, withCourse } from '../circuit/folds.ts';
import type { Outline } from '../goals/judge.ts';
import { clamp, sum } from '../math/numbers.ts';
import { byRatio, oneOf, type Random } from '../math/random.ts';
import { GAPS } from './fit.ts';

type Turn = Bend['turn'];

/** A leg of a set length, or one that takes a `share` of what those leave. */
type Plan = { legs: ({ length: number } | { share: number })[]; turns: Turn[] };

const MOST_RUNS = 12;

/** The turns between runs that go to and fro: two the same way, then two the other. A line enters such a row half-way through a pair. */
const toAndFro = (count: number, first: Turn, skipped = 0): Turn[] =>
  Array.from({ length: count }, (_, n) => (((n + skipped) >> 1) % 2 === 0 ? first : first > 0 ? -1 : 1));

/** Runs of these shares, with a short leg between each two. */
const serpentine = (shares: number[], pitch: number): Plan['legs'] =>
  shares.flatMap((share, n) => (n ? [{ length: pitch }, { share }] : [{ share }]));

function planFor(strip: Strip, { length, width }: Outline, height: number, random: Random): Plan {
  const pitch = strip.width + height * byRatio([1.1 * GAPS.least, 1.6 * GAPS.wanted], random);
  const turn = oneOf<Turn>([1, -1], random);
  const back: Turn = turn > 0 ? -1 : 1;
  const runsIn = (span: number) => clamp(Math.ceil(strip.length / (span * byRatio([0.3, 1.2], random))), 1, MOST_RUNS);
  const sharesOf = (count: number, first: number) =>
    Array.from({ length: count }, (_, n) => (n === 0 ? first : n < count - 1 ? 1 : 0.3 + 0.7 * random()));
  const lead = () => ({ length: pitch + (random() < 0.5 ? 0 : (random() * strip.length) / 4) });

  if (strip.kind === 'line') {
    // A line turns back on itself along the board, or goes to and fro across it: once is a jog, and twice a hump.
    if (random() < 0.15) return { legs: serpentine([1, 0.7, 1], pitch), turns: [turn, turn, back, back] };
    const count = runsIn(width);
    return {
      legs: [lead(), ...serpentine(sharesOf(count, 0.3 + 0.7 * random()), pitch), lead()],
      turns: toAndFro(2 * count, turn, 1),
    };
  }
  if (random() < 0.4) {
    const count = 1 + runsIn(width);
    return {
      legs: serpentine(sharesOf(count, 1 + (pitch * count) / strip.length), pitch),
      turns: toAndFro(2 * count - 2, turn),
    };
  }
  // A stub turns to run along the board, and goes on to and fro away from the trace, or else back toward it.
  const count = runsIn(length);
  const isInward = random() < 0.4;
  const rise = Math.min(
    strip.length / 2,
    isInward ? (count + random()) * pitch : pitch + random() * (count > 1 ? pitch : width),
  );
  const onward = toAndFro(2 * count - 2, isInward ? turn : back);
  return {
    legs: [{ length: rise }, ...serpentine(sharesOf(count, 0.5 + 0.5 * random()), pitch)],
    turns: [turn, ...onward],
  };
}

/** The strip in a new shape, and about as long electrically. Nothing, if it is too short for the shape that was drawn. */
export function refolded(strip: Strip, room: Outline, height: number, random: Random): Strip | undefined {
  const { legs, turns } = planFor(strip, room, height, random);
  const length = straightLength(strip) + CORNER_SHORTENING * strip.width * turns.length;
  const left = length - sum(legs.map((leg) => ('length' in leg ? leg.length : 0)));
  const shares = sum(legs.map((leg) => ('share' in leg ? leg.share : 0)));
  const lengths = legs.map((leg) => ('length' in leg ? leg.length : (left * leg.share) / shares));
  return lengths.every((each) => each > strip.width / 2) ? withCourse(strip, lengths, turns) : undefined;
}

/** One leg; or two that carry a turn outward between them; or every other leg between the ends. */
function someLegs(count: number, random: Random): number[] {
  const first = Math.floor(random() * count);
  const kind = random();
  if (kind < 0.55 || count < 3) return [first];
  const alike = [...Array(count).keys()].filter((leg) => leg % 2 === first % 2);
  return kind < 0.8
    ? alike.filter((leg) => leg >= first && leg <= first + 2)
    : alike.filter((leg) => leg === first || (leg > 0 && leg < count - 1));
}

const onLengths = (strip: Strip, lengths: number[]): Strip | undefined =>
  lengths.every((length) => length > 0)
    ? withCourse(
        strip,
        lengths,
        bendsOf(strip).map(({ turn }) => turn),
      )
    : undefined;

/** With `distance` moved from some of its legs to others. */
export function shuffled(strip: Strip, distance: number, random: Random): Strip | undefined {
  const lengths = legsOf(strip).map(({ length }) => length);
  const longer = someLegs(lengths.length, random);
  const shorter = someLegs(lengths.length, random);
  for (const leg of longer) lengths[leg] += distance;
  for (const leg of shorter) lengths[leg] -= (distance * longer.length) / shorter.length;
  return onLengths(strip, lengths);
}

/** With every other leg between its ends of one length, as a draughtsman would have them. */
export function evened(strip: Strip, parity: number): Strip | undefined {
  const lengths = legsOf(strip).map(({ length }) => length);
  const inner = [...lengths.keys()]
    .slice(strip.kind === 'line' ? 2 : 1, strip.kind === 'line' ? -2 : -1)
    .filter((leg) => leg % 2 === parity);
  const mean = sum(inner.map((leg) => lengths[leg])) / inner.length;
  return inner.length > 1
    ? onLengths(
        strip,
        lengths.map((length, leg) => (inner.includes(leg) ? mean : length)),
      )
    : undefined;
}
