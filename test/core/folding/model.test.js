// Holds the circuit model's bends and coupling to the field solver.
import { expect, it } from 'vitest';
import { boardAnalysis } from '../../../src-core/analysis/evaluate.ts';
import { copperOf } from '../../../src-core/analysis/field-copper.ts';
import { smithPath } from '../../../src-core/analysis/smith-path.ts';
import { straightened } from '../../../src-core/circuit/folds.ts';
import { foldedInto } from '../../../src-core/folding/search.ts';
import { DataFiles } from '../../../src-core/project/data-files.ts';
import { amplifierJob } from '../../../src-core/project/job.ts';
import { boardOf } from '../../../src-core/project/project.ts';
import { savedAmplifier } from '../../support/amplifiers.js';
import { spaced } from '../../../src-core/math/numbers.ts';
import { apart, solvedAt } from '../../support/field.js';
import { boardWith, lineOf, stubOf } from '../../support/folds.js';
import { distance, gammaOf, z } from '../../support/rf.js';

function modelled(board, hz) {
  const [{ s }] = boardAnalysis(board, { z0: 50 })([hz]);
  return [
    [s.s11, s.s12],
    [s.s21, s.s22],
  ];
}

/** Of strips of this width with this gap between their runs, and `scale` times the size. */
const SHAPES = {
  meander: (width, gap, scale) => {
    const pitch = width + gap;
    const run = 12 * scale;
    return [
      lineOf(width, [run / 3, run / 2, pitch, run, pitch, run, pitch, run / 2, run / 3], [1, -1, -1, 1, 1, -1, -1, 1]),
    ];
  },
  'stub beside the trace': (width, gap, scale) => [
    lineOf(width, [18 * scale]),
    stubOf(width, [width + gap, 12 * scale], [-1]),
    lineOf(width, [5 * scale]),
  ],
};

const LAMINATES = [
  [3.66, 0.508, 1.1, 2e9],
  [4.4, 1.6, 3, 0.7e9],
];

it.each(
  Object.keys(SHAPES).flatMap((shape) =>
    LAMINATES.flatMap((laminate) => [1, 2, 4].map((heights) => [shape, ...laminate, heights])),
  ),
)(
  'a %s on εr %s, %s mm high, %s mm wide, at %s Hz with gaps of %s heights is within 0.06 of the solver',
  (shape, er, height, width, hz, heights) => {
    const board = boardWith(er, height, SHAPES[shape](width, heights * height, height / 0.508));
    const solved = solvedAt(copperOf(board), hz);
    const [error, ifStraight] = [board, { ...board, components: board.components.map(straightened) }].map((each) =>
      apart(modelled(each, hz), solved),
    );
    expect(error).toBeLessThan(0.06);
    expect(error).toBeLessThan(ifStraight / 3);
  },
);

it('makes and takes no power, even through a stub’s resonances', () => {
  const board = boardWith(3.66, 0.508, [
    ...SHAPES.meander(0.8, 0.6, 1),
    ...SHAPES['stub beside the trace'](1.1, 0.6, 2).slice(1),
  ]);
  for (const hz of spaced(0.5e9, 8e9, 300)) {
    const [[s11], [s21]] = modelled(board, hz);
    expect(distance(s11, z(0)) ** 2 + distance(s21, z(0)) ** 2).toBeCloseTo(1, 6);
  }
});

it('gives out no power from a folded amplifier’s networks, across its whole sweep', () => {
  const project = savedAmplifier();
  const { data, sweep } = amplifierJob(project, new DataFiles(project.files));
  const rooms = [60, 72].map((length) => ({ length: length / 1e3, width: 0.04 }));
  const boards = rooms.flatMap((maxSize) =>
    [1, 2].flatMap((seed) => foldedInto(boardOf(project), { maxSize, hz: 2.14e9, feedLength: 5e-3 }, seed) ?? []),
  );
  expect(boards.length).toBeGreaterThan(2);
  for (const board of boards) {
    const sections = boardAnalysis(
      board,
      data,
    )(spaced(sweep[0], sweep.at(-1), 1500)).flatMap(({ amplifier }) => Object.values(amplifier.sections));
    const power = (a, b) => distance(a, z(0)) ** 2 + distance(b, z(0)) ** 2;
    expect(
      Math.max(...sections.flatMap(({ s11, s21, s12, s22 }) => [power(s11, s21), power(s22, s12)])),
    ).toBeLessThanOrEqual(1);
  }
});

it('has a path on the Smith chart that ends where the board’s reflection is', () => {
  const board = boardWith(3.66, 0.508, [
    ...SHAPES.meander(0.8, 1, 1),
    ...SHAPES['stub beside the trace'](1.1, 1, 1).slice(1),
  ]);
  expect(distance(gammaOf(smithPath(board, 2e9, z(50)).at(-1).ohms.at(-1)), modelled(board, 2e9)[0][0])).toBeLessThan(
    1e-9,
  );
});
