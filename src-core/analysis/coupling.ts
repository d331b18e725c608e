// Coupling between the components of a ladder, by the compensation theorem. Each coupled component has a plane at which
// a voltage and a current are inserted, in proportion to the currents and voltages at the others' planes. Those are
// solved for together, and not to first order: the coupling is then a lossless, reciprocal multiport, and the board stays
// passive however sharply it resonates.
//
// Every 2 × 2 matrix here acts on a voltage and a current, the current flowing toward the device or a stub's tip.
import type { Passive } from '../circuit/circuit.ts';
import { add, complex, mul, ONE, scale, ZERO, type Complex } from '../math/complex.ts';
import { solveComplex } from '../math/linear.ts';
import type { StubRoots } from '../microstrip/junction.ts';
import { cascade, invertedChain, THROUGH, type Abcd } from '../rf/two-port.ts';

/** What is inserted at the first component's plane, for the state at the second's. Reciprocity gives the other way. */
export interface Mutual {
  components: [Passive, Passive];
  matrix: Abcd;
}

/** Of a mutual reactance and a mutual susceptance that are at the two planes themselves. */
export const mutualMatrix = (reactance: number, susceptance: number): Abcd => ({
  a: ZERO,
  b: complex(0, reactance),
  c: complex(0, susceptance),
  d: ZERO,
});

/** One component's plane, on the ladder without its coupling. The state there is the mean of those on its two sides. */
export interface Insertion {
  component: Passive;
  /** The state there, for the state at the device. */
  state: Abcd;
  /** What is inserted there, as the change at the device that would do the same to all that lies nearer the port. */
  referred: Abcd;
  /** The state there, for what is inserted at itself or at the other stub of its junction. */
  local: Map<Passive, Abcd>;
}

const HALF = complex(0.5);
const HALF_STEP: Abcd = { a: HALF, b: ZERO, c: ZERO, d: HALF };

const added = (p: Abcd, q: Abcd): Abcd => ({ a: add(p.a, q.a), b: add(p.b, q.b), c: add(p.c, q.c), d: add(p.d, q.d) });

const outer = ([upper, lower]: Complex[], [left, right]: Complex[]): Abcd => ({
  a: mul(upper, left),
  b: mul(upper, right),
  c: mul(lower, left),
  d: mul(lower, right),
});

/** In the trace, where `chain` leads to the device. */
export const traceInsertion = (component: Passive, chain: Abcd): Insertion => ({
  component,
  state: chain,
  referred: invertedChain(chain),
  local: new Map([[component, HALF_STEP]]),
});

/** At the roots of one junction's stubs. An inserted ΔV and ΔI make a stub of admittance Y draw ΔI − YΔV more. */
export function stubInsertions(stubs: Passive[], admittances: Complex[], roots: StubRoots, chain: Abcd): Insertion[] {
  const drawn = admittances.map((siemens) => [scale(siemens, -1), ONE]);
  return stubs.map((component, n) => {
    const siemens = admittances[n];
    const [perVolt, perAmpere] = roots.volts[n];
    const ofVolts = add(mul(perVolt, chain.a), mul(perAmpere, chain.c));
    const ofAmperes = add(mul(perVolt, chain.b), mul(perAmpere, chain.d));
    const ownStep = { a: scale(HALF, -1), b: ZERO, c: scale(siemens, -1), d: HALF };
    const local = stubs.map((other, m): [Passive, Abcd] => {
      const ohms = roots.ohms[n][m];
      const byJunction = outer([ohms, mul(siemens, ohms)], drawn[m]);
      return [other, m === n ? added(byJunction, ownStep) : byJunction];
    });
    return {
      component,
      state: outer([ONE, siemens], [ofVolts, ofAmperes]),
      // By reciprocity, a current drawn at the root acts at the device as the device's state acts on the root's voltage.
      referred: outer([scale(ofAmperes, -1), ofVolts], drawn[n]),
      local: new Map(local),
    };
  });
}

/** Adds a 2 × 2 block to a complex matrix of this many columns. */
function addBlock(matrix: Float64Array, columns: number, row: number, column: number, block: Abcd, sign: number): void {
  const upper = 4 * (row * columns + column);
  const lower = upper + 2 * columns;
  matrix[upper] += sign * block.a.re;
  matrix[upper + 1] += sign * block.a.im;
  matrix[upper + 2] += sign * block.b.re;
  matrix[upper + 3] += sign * block.b.im;
  matrix[lower] += sign * block.c.re;
  matrix[lower + 1] += sign * block.c.im;
  matrix[lower + 2] += sign * block.d.re;
  matrix[lower + 3] += sign * block.d.im;
}

const reciprocalOf = ({ a, b, c, d }: Abcd): Abcd => ({ a: scale(d, -1), b, c, d: scale(a, -1) });

/** For each pair of planes that is coupled, by row and column, all that couples them. */
function couplingBlocks(insertions: readonly Insertion[], mutuals: readonly Mutual[]): (Abcd | undefined)[][] {
  const blocks = insertions.map((): (Abcd | undefined)[] => []);
  function include(row: number, column: number, block: Abcd): void {
    const known = blocks[row][column];
    blocks[row][column] = known ? added(known, block) : block;
  }
  for (const { components, matrix } of mutuals) {
    const first = insertions.findIndex(({ component }) => component === components[0]);
    const second = insertions.findIndex(({ component }) => component === components[1]);
    include(first, second, matrix);
    include(second, first, reciprocalOf(matrix));
  }
  return blocks;
}

// Work space, which grows to the largest board.
let equations = new Float64Array(0);
let solution = new Float64Array(0);

/**
 * What to cascade at the device's end of the uncoupled ladder. `insertions` run from the device outward.
 * With coupling G, the planes' states O x + H Δ, and Δ what is inserted: (1 − G H) Δ = G O x.
 */
export function couplingMatrix(insertions: readonly Insertion[], mutuals: readonly Mutual[]): Abcd {
  const size = 2 * insertions.length;
  if (equations.length < 2 * size * size) {
    equations = new Float64Array(2 * size * size);
    solution = new Float64Array(4 * size);
  }
  equations.fill(0, 0, 2 * size * size);
  solution.fill(0, 0, 4 * size);
  const responses = insertions.map(({ state, local }, n) =>
    insertions.map((other, m) => local.get(other.component) ?? (m < n ? cascade(state, other.referred) : undefined)),
  );
  couplingBlocks(insertions, mutuals).forEach((blocks, row) => {
    addBlock(equations, size, row, row, THROUGH, 1);
    blocks.forEach((block, n) => {
      if (!block) return;
      addBlock(solution, 2, row, 0, cascade(block, insertions[n].state), 1);
      responses[n].forEach(
        (response, m) => response && addBlock(equations, size, row, m, cascade(block, response), -1),
      );
    });
  });
  // Only a resonance with no loss at all is singular, and then only at one exact frequency.
  if (!solveComplex(equations, solution, size, 2)) return THROUGH;
  return insertions.reduce((total, { referred }, n) => {
    const entry = (k: number) => complex(solution[8 * n + 2 * k], solution[8 * n + 2 * k + 1]);
    return added(total, cascade(referred, { a: entry(0), b: entry(1), c: entry(2), d: entry(3) }));
  }, THROUGH);
}
