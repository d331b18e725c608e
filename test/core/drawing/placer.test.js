import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { between, boxAt, clipped, encloses, holds, overlap } from '../../../src-core/drawing/boxes.ts';
import { labelPlacer } from '../../../src-core/drawing/placer.ts';
import { along, around, spread } from '../../../src-core/drawing/spots.ts';
import { spaced } from '../../../src-core/math/numbers.ts';

const BOUNDS = { left: 0, top: 0, right: 200, bottom: 100 };
const SIZE = { width: 24, height: 10 };
const point = fc.tuple(fc.integer({ min: -50, max: 250 }), fc.integer({ min: -50, max: 150 }));
const level = (y) => [0, 200].map((x) => [x, y]);

describe('the placer', () => {
  it('keeps labels in bounds, and off each other and every point of every line', () => {
    const lines = fc.array(fc.array(point, { minLength: 2, maxLength: 4 }), { maxLength: 4 });
    fc.assert(
      fc.property(lines, fc.array(point, { maxLength: 30 }), (lines, anchors) => {
        const place = labelPlacer(BOUNDS, { lines }, 1);
        const boxes = anchors.flatMap((anchor) => place(around(anchor, SIZE, [2, 10, 20], 2))?.box ?? []);
        const samples = lines.flatMap((line) =>
          line.slice(1).flatMap((to, n) => spaced(0, 1, 400).map((share) => between(line[n], to, share))),
        );
        return boxes.every(
          (box, n) =>
            encloses(BOUNDS, box) &&
            !samples.some((sample) => holds(box, sample)) &&
            !boxes.slice(0, n).some((other) => overlap(box, other)),
        );
      }),
    );
  });

  it('takes the first free spot, and none if there is none', () => {
    const place = labelPlacer(BOUNDS, { lines: [level(20)] }, 1);
    const spots = [20, 50, 80].map((y) => ({ box: boxAt([100, y], SIZE) }));
    expect(place(spots)).toEqual(spots[1]);
    expect(place(spots)).toEqual(spots[2]);
    expect(place(spots)).toEqual(undefined);
  });

  it('lets a label break its own line, and no other', () => {
    const own = level(50);
    const among = (...others) =>
      labelPlacer(BOUNDS, { lines: [own, ...others] }, 1)(along([own], SIZE, 2, BOUNDS, ([x]) => x));
    expect(among(level(40), level(60)).breaks).toBe(own);
    expect(among(level(47)).box.top).toBe(52);
    expect(among(level(47), level(53))).toBeUndefined();
  });
});

it('spreads a row no more than it must, and within its ends', () => {
  const row = (...places) =>
    spread(
      places.map((at) => ({ at, width: 20 })),
      0,
      200,
      4,
    );
  expect(row(50, 150)).toEqual([50, 150]);
  expect(row(99, 101, 170)).toEqual([88, 112, 170]);
  expect(row(0, 1, 40, 200)).toEqual([10, 34, 58, 190]);
});

it('clips a line into the stretches that show', () => {
  const line = [-50, 50, 150, 50].map((y, n) => [50 * n, y]);
  expect(clipped(line, BOUNDS).map((stretch) => stretch.join(' '))).toEqual(['25,0 50,50 75,100', '125,100 150,50']);
});
