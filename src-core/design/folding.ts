// Folding a board that is too large, and getting its match back.
import { edgeMargin, geometryOf, outlineOf } from '../artwork/geometry.ts';
import type { Board } from '../circuit/circuit.ts';
import { bendCount } from '../circuit/folds.ts';
import { foldedInto } from '../folding/search.ts';
import { isWithinSize, meetsElectricalGoals, type Outline } from '../goals/judge.ts';
import { bisect, sum } from '../math/numbers.ts';
import { assess, type Assessment } from './assess.ts';
import { roomOf, type Job } from './job.ts';
import { tunedBriefly } from './tuning/tuner.ts';

/** In substrate heights: the gap that strips are reckoned to need, for a first idea of whether they can fit. */
const RECKONED_GAP = 1.5;

/** The area that strips may be laid in. */
export const usableArea = ({ length, width }: Outline, height: number): number =>
  length * Math.max(0, width - 2 * edgeMargin(height) + RECKONED_GAP * height);

export const areaOfStrip = (length: number, width: number, height: number): number =>
  length * (width + RECKONED_GAP * height);

/** The share of that area that a board's strips would fill. */
export function occupancy({ components, drawnForHeight: height }: Board, maxSize: Outline): number {
  const areas = components.map((each) =>
    areaOfStrip(each.length, each.kind === 'device' ? each.ground.width : each.width, height),
  );
  return sum(areas) / usableArea(maxSize, height);
}

/** Within this share of a limit on size, a board may have been squeezed to keep to it. */
const NEAR_LIMIT = 0.95;

export const isNearLimit = ({ geometry: { outline } }: Assessment, { maxSize }: Job): boolean =>
  outline.x1 > NEAR_LIMIT * maxSize.length || outline.y1 > NEAR_LIMIT * maxSize.width;

/** Tuning can lengthen a strip past what its shape has room for, and the board is then folded anew. */
const ATTEMPTS = 2;

/** The board folded into the job's limit on size, and tuned. Nothing, if it does not go in. */
export function foldedToFit(board: Board, job: Job): Assessment | undefined {
  let from = board;
  for (let attempt = 0; attempt < ATTEMPTS && occupancy(from, job.maxSize) < 1; attempt++) {
    const shape = foldedInto(from, roomOf(job), (job.options.seed ?? 1) + attempt);
    if (!shape) return undefined;
    from = tunedBriefly(shape, job);
    const assessment = assess(from, job);
    if (isWithinSize(assessment.verdict) && !assessment.verdict.brokenRules) return assessment;
  }
  return undefined;
}

export const wholeMillimetres = (length: number): number => Math.ceil(length * 1e3 - 1e-6) / 1e3;

/** Each step of a search for the smallest outline halves what is left in doubt; then each try that tuning spoils adds this share. */
const GROWING = { halvings: 5, share: 0.06, tries: 4 };

/** Of a board that meets its goals and is too large: the same, folded into the least outline on the way from the limit to its own. */
export function smallestFolding(board: Board, job: Job): { maxSize: Outline; folded: Assessment } | undefined {
  const own = outlineOf(geometryOf(board));
  const outlineAt = (share: number): Outline => {
    const [length, width] = (['length', 'width'] as const).map((way) =>
      wholeMillimetres(job.maxSize[way] + share * Math.max(own[way] - job.maxSize[way], job.maxSize[way])),
    );
    return { length, width };
  };
  const goesIn = (share: number) => {
    const maxSize = outlineAt(share);
    return (
      occupancy(board, maxSize) < 1 && foldedInto(board, roomOf({ ...job, maxSize }), job.options.seed) !== undefined
    );
  };
  const least = bisect(goesIn, 1, 0, GROWING.halvings);
  for (let n = 0; n < GROWING.tries; n++) {
    const maxSize = outlineAt(least + n * GROWING.share);
    const folded = foldedToFit(board, { ...job, maxSize });
    if (folded && meetsElectricalGoals(folded.verdict)) return { maxSize, folded };
  }
  return undefined;
}

/** Each smaller board has at most this share of the area of the one before. */
const AREA_STEP = 0.75;
const MOST_SIZES = 6;

/** The board folded into ever smaller outlines, until none will take it. Each is the one of three shapes with the fewest bends. */
export function* smallerBoards(board: Board, job: Job): Generator<Assessment> {
  let reached = board;
  for (let size = 0; size < MOST_SIZES; size++) {
    const { length, width } = outlineOf(geometryOf(reached));
    const jobs = [1, 0.5, 0].map((ofWidth) => ({
      ...job,
      maxSize: {
        length: wholeMillimetres(length * AREA_STEP ** (1 - ofWidth)),
        width: wholeMillimetres(width * AREA_STEP ** ofWidth),
      },
    }));
    const shapes = jobs.flatMap((own) => {
      const shape = occupancy(reached, own.maxSize) < 1 && foldedInto(reached, roomOf(own), job.options.seed);
      return shape ? { shape, own } : [];
    });
    let next: Assessment | undefined;
    for (const { shape, own } of shapes.sort((a, b) => bendCount(a.shape) - bendCount(b.shape)))
      next ??= foldedToFit(shape, own);
    if (!next) return;
    reached = next.board;
    yield assess(reached, job);
  }
}
