import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkArtwork } from '../../../src-core/artwork/clearances.ts';
import { geometryOf, outlineOf } from '../../../src-core/artwork/geometry.ts';
import { checkDimensions } from '../../../src-core/artwork/rules.ts';
import { checkSupplies } from '../../../src-core/artwork/supplies.ts';
import { bendCount, straightLength } from '../../../src-core/circuit/folds.ts';
import { layOut } from '../../../src-core/design/layout.ts';
import { foldedInto } from '../../../src-core/folding/search.ts';
import { LAMINATES } from '../../../src-core/microstrip/laminates.ts';
import { attempt, brokenRules } from '../../../src-core/outcome.ts';
import { DataFiles } from '../../../src-core/project/data-files.ts';
import { edited } from '../../../src-core/project/editing.ts';
import { boardOf, checkProject } from '../../../src-core/project/project.ts';
import { openProject, saveProject } from '../../../src-core/project/storage.ts';
import { foldedProject, withRefolded } from '../../../src-core/workflow/sizes.ts';
import { savedAmplifier } from '../../support/amplifiers.js';
import { BOARDS, viewOf } from '../../support/boards.js';
import { boardWith, lineOf, stubOf, topologyOf } from '../../support/folds.js';
import { SETUP } from '../../support/rf.js';

const HZ = 1e9;
const faultsOf = (board) =>
  brokenRules([...checkArtwork(geometryOf(board), board), ...checkDimensions(board, HZ)]).map(({ message }) => message);
const roomOf = (length, width) => ({ maxSize: { length, width }, hz: HZ, feedLength: 5e-3 });

/** Folds a sound board into a share of its own outline, and gives whether it went in with bends. */
function checkFolding(board, [ofLength, ofWidth], seed) {
  const straight = geometryOf(board);
  const own = outlineOf(geometryOf(board));
  const room = roomOf(ofLength * own.length, ofWidth * own.width);
  const folded = foldedInto(board, room, seed);
  if (!folded) return false;
  const geometry = geometryOf(folded);
  const { outline, copper, vias, ports } = geometry;
  expect(outline.x1).toBeLessThanOrEqual(room.maxSize.length);
  expect(outline.y1).toBeLessThanOrEqual(room.maxSize.width);
  expect(
    copper.filter(
      ({ rect }) => rect.x0 < -1e-9 || rect.x1 > outline.x1 + 1e-9 || rect.y0 <= 0 || rect.y1 >= outline.y1,
    ),
  ).toEqual([]);
  expect(faultsOf(folded)).toEqual([]);
  // It is in the same pieces as the straight board, and so joins what that does.
  expect(topologyOf(copper)).toEqual(topologyOf(straight.copper));
  expect(vias.length).toEqual(straight.vias.length);
  const holds = (x, y) => copper.some(({ rect }) => rect.x0 <= x && x <= rect.x1 && rect.y0 <= y && y <= rect.y1);
  expect([
    holds(1e-5, ports.source.y),
    holds(outline.x1 - 1e-5, ports.load.y),
    ...vias.map(({ x, y }) => holds(x, y)),
  ]).not.toContain(false);
  folded.components.forEach((each, n) => {
    if (each.purpose === 'matching') expect(straightLength(each)).toBeCloseTo(board.components[n].length, 5);
  });
  if (board.components.some(({ kind }) => kind === 'device')) expect(checkSupplies(geometry, folded)).toEqual([]);
  return bendCount(folded) > 0;
}

const shares = fc.constantFrom([0.5, 1.5], [0.7, 0.75], [1.1, 0.6], [0.85, 0.85], [0.6, 1.1]);
const strip = (kinds) =>
  fc.record({
    kind: fc.constantFrom(...kinds),
    ohms: fc.integer({ min: 30, max: 90 }),
    degrees: fc.integer({ min: 25, max: 140 }),
  });
const part = fc
  .constantFrom('series', 'shunt')
  .map((kind) => ({ kind, chip: { kind: 'chip', type: 'capacitor', value: 3e-12, size: '0603' } }));
const rungs = fc.array(
  fc.tuple(
    strip(['line']),
    fc.array(fc.oneof(strip(['open-stub', 'short-stub']), strip(['open-stub']), part), { maxLength: 2 }),
  ),
  { minLength: 1, maxLength: 3 },
);

describe('a folded board keeps inside its outline, clear of itself, to the rules and to its nets', () => {
  it('of lines, stubs and parts', () => {
    let folded = 0;
    fc.assert(
      fc.property(
        rungs,
        fc.constantFrom('ro4350b-20mil', 'ro4003c-32mil', 'fr4-1.6mm'),
        fc.boolean(),
        shares,
        fc.nat(99),
        (elements, laminate, connector, share, seed) => {
          const setup = { ...SETUP, substrate: LAMINATES[laminate].substrate, connector };
          const board = layOut(
            { topology: 'custom', elements: elements.flat(2) },
            { bands: [{ hz: HZ, width: 0 }], setup, data: { z0: 50 } },
          );
          fc.pre(!faultsOf(board).length);
          folded += checkFolding(board, share, seed);
        },
      ),
      { numRuns: 30 },
    );
    expect(folded).toBeGreaterThan(15);
  });

  it.each([
    ['with a flange', () => savedAmplifier(), [1.05, 0.7]],
    ['of format 1', BOARDS['format 1 amplifier'], [0.65, 0.7]],
  ])('of an amplifier %s', (_, project, share) => expect(checkFolding(boardOf(project()), share, 1)).toBe(true));
});

describe('the bends', () => {
  const board = boardWith(3.66, 0.508, [lineOf(1, [40]), stubOf(1, [30]), lineOf(1, [5])]);

  it.each([
    [50, 50, 0],
    [50, 20, 1],
    [30, 50, 2],
  ])('in %s × %s mm are the fewest that will do, %s', (length, width, bends) => {
    expect(bendCount(foldedInto(board, roomOf(length / 1e3, width / 1e3)))).toBe(bends);
  });

  it('keep three heights clear where there is room', () => {
    const { components } = foldedInto(board, roomOf(0.05, 0.02));
    expect(components[1].bends[0].at * components[1].length - 1e-3).toBeGreaterThan(3 * 0.508e-3);
  });

  it('are not found where there is no room', () => expect(foldedInto(board, roomOf(0.012, 0.012))).toBeUndefined());

  it.each([
    [[lineOf(1, [20]), stubOf(1, [8, 6, 4, 9], [-1, -1, -1]), lineOf(1, [5])], /it touches itself/],
    [[lineOf(1, [20]), stubOf(1, [8, 6, 9], [-1, -1]), lineOf(1, [5])], /they overlap/],
    [[lineOf(1, [20]), stubOf(1, [8, 9], [1]), lineOf(1, [5])], /runs off the end of the board/],
    [[lineOf(2, [10, 1.5, 10], [1, -1]), lineOf(1, [5])], /a bend runs into its neighbour/],
  ])('of a bad shape break a rule, case %#', (components, fault) => {
    expect(faultsOf(boardWith(3.66, 0.508, components)).join()).toMatch(fault);
  });
});

describe('by hand', () => {
  const data = new DataFiles();
  const folded = foldedProject({ ...BOARDS['Pi-section'](), maxSize: { length: 0.05, width: 0.035 } }, data);
  const { id, bends } = folded.circuit.components.find((each) => each.kind === 'stub' && each.bends);
  const stripIn = (project) => project.circuit.components.find((each) => each.id === id);

  it('a board is folded, matches in the model, and is called unverified', () => {
    const { met, headline, geometry } = viewOf(folded);
    expect(met).toBe(true);
    expect(geometry.outline.x1).toBeLessThanOrEqual(0.05);
    expect(geometry.outline.y1).toBeLessThanOrEqual(0.035);
    expect(headline.map(({ text }) => text).join()).toMatch(/^[^✓]*Unverified[^✓]*$/);
  });

  it('a strip is mirrored, straightened and refolded', () => {
    expect(stripIn(edited(folded, { action: 'mirror', id })).bends.map(({ turn }) => -turn)).toEqual(
      bends.map(({ turn }) => turn),
    );
    expect(stripIn(edited(folded, { action: 'straighten', id })).bends).toBeUndefined();
    const refolded = withRefolded(folded, data, id, 1);
    expect(stripIn(refolded).bends.map(({ turn }) => turn)).not.toEqual(bends.map(({ turn }) => turn));
    expect(refolded.circuit.components.filter((each) => each.id !== id)).toEqual(
      folded.circuit.components.filter((each) => each.id !== id),
    );
  });

  it('its shape is saved, and a line that ends the wrong way is refused', () => {
    expect(viewOf(openProject('folded', saveProject(folded))).geometry).toEqual(viewOf(folded).geometry);
    const components = folded.circuit.components.with(0, {
      ...folded.circuit.components[0],
      bends: [{ at: 0.5, turn: 1 }],
    });
    expect(
      attempt(() => checkProject({ ...folded, circuit: { ...folded.circuit, components } })).problem.message,
    ).toMatch(/heading the way/);
  });
});
