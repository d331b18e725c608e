// A board's unlocked strips as the minimiser's variables, and the limits that they are held to.
import { drawCircuit, extentOf, OUTLINE_GRID } from '../../artwork/geometry.ts';
import { deviceOf, isStrip, type Board, type Component, type Passive, type Strip } from '../../circuit/circuit.ts';
import { bendCount } from '../../circuit/folds.ts';
import { leastDegeneration, LONGEST_DEGENERATION } from '../../circuit/grounding.ts';
import { armsOf, junctionLengths, nodesOf, sectionsOf, type Section } from '../../circuit/sections.ts';
import { fitFor, STRICTNESS } from '../../folding/fit.ts';
import { clamp, least, most, sum } from '../../math/numbers.ts';
import { microstrip, widthFor } from '../../microstrip/line.ts';
import { roomOf, type Job } from '../job.ts';
import { widthLimits } from '../layout.ts';

/** Widths change more reluctantly than lengths, which keeps a tuned network recognisable. */
const WIDTH_SCALE = 0.5;
/** A limit on size is aimed at from this far inside, in metres, since its penalty lets a little through. */
const SIZE_RESERVE = 0.1e-3;

/** The widths that tuning may use: what can be drawn, within the impedance limits. */
function tunableWidths(board: Board, { bands, options }: Job): [number, number] {
  const [narrowest, widest] = widthLimits(board, bands);
  const width = (ohms?: number) => (ohms === undefined ? undefined : widthFor(ohms, board.substrate, bands[0].hz));
  const low = Math.max(board.fabrication.minTrace, width(options.maxOhms) ?? narrowest);
  return [low, Math.max(low, width(options.minOhms) ?? widest)];
}

/** The least length outside its junctions at which a strip still behaves as the models assume. */
function leastFreeLength(strip: Strip, atLoad: boolean, { substrate, fabrication, drill }: Board): number {
  const plain = Math.max((atLoad ? 0.5 : 1.5) * substrate.height, fabrication.minGap);
  return strip.kind === 'stub' && strip.end.kind !== 'open' ? plain + 2 * drill : plain;
}

function insideJunctions(components: readonly Component[]): number[] {
  const at = components.findIndex(({ kind }) => kind === 'device');
  if (at < 0) return junctionLengths(components as Section);
  return [...insideJunctions(components.slice(0, at)), 0, ...insideJunctions(components.slice(at + 1))];
}

/** The widest that a strip may be before its junctions swallow a locked neighbour, which cannot grow to make room. */
function roomToWiden(strip: Strip, board: Board): number {
  const nodes = sectionsOf(board).flatMap(nodesOf);
  const own = nodes.filter((node) => armsOf(node).includes(strip));
  const takenElsewhere = (line: Passive) =>
    most([
      0,
      ...nodes.flatMap((node) =>
        !own.includes(node) && armsOf(node).includes(line) ? node.stubs.map(({ width }) => width / 2) : [],
      ),
    ]);
  const crossed = own.flatMap((node): Passive[] =>
    strip.kind === 'stub' ? [node.towardDevice, node.towardPort] : node.stubs,
  );
  const spare = crossed
    .filter(({ locked }) => locked)
    .map((other) => other.length - (other.kind === 'stub' ? 0 : takenElsewhere(other)));
  return 2 * (least(spare) - board.fabrication.minGap);
}

/** A stub that ends in a part's pad, or carries a supply's current, keeps the width that it needs for that. */
const hasFixedWidth = (strip: Strip): boolean =>
  strip.kind === 'stub' && strip.end.kind === 'bypass' && strip.purpose !== 'matching';

/** For each unlocked strip its log width, and then its angle outside its junctions. Last, the log length of a transistor's degeneration. */
export function stripVariables(board: Board, job: Job) {
  let count = 0;
  const free = board.components.flatMap((strip, index) => {
    if (!isStrip(strip) || strip.locked || job.isCopperHeld) return [];
    const { beta } = microstrip(strip.width, board.substrate)(job.bands[0].hz);
    return [{ strip, index, beta, widthAt: hasFixedWidth(strip) ? undefined : count++, lengthAt: count++ }];
  });
  const device = deviceOf(board);
  const degeneration = job.isCopperHeld || device?.degeneration?.locked ? undefined : device?.degeneration;
  const listed = (values: (each: (typeof free)[number]) => [width: number, angle: number], ofDevice = 0) => [
    ...free.flatMap((each) => {
      const [width, angle] = values(each);
      return each.widthAt === undefined ? [angle] : [WIDTH_SCALE * Math.log(width), angle];
    }),
    ...(degeneration ? [WIDTH_SCALE * Math.log(ofDevice)] : []),
  ];
  const [narrowest, widest] = tunableWidths(board, job);
  const inside = insideJunctions(board.components);
  return {
    start: listed(
      ({ strip, index, beta }) => [strip.width, (strip.length - inside[index]) * beta],
      degeneration?.length,
    ),
    lower: listed(
      ({ strip, index, beta }) => [narrowest, leastFreeLength(strip, index === 0, board) * beta],
      leastDegeneration(board.drill),
    ),
    upper: listed(({ strip }) => [clamp(roomToWiden(strip, board), narrowest, widest), Infinity], LONGEST_DEGENERATION),
    componentsAt(x: Float64Array): Component[] {
      const components = [...board.components];
      const strips = free.map(({ strip, widthAt }) => ({
        ...strip,
        width: widthAt === undefined ? strip.width : Math.exp(x[widthAt] / WIDTH_SCALE),
      }));
      free.forEach(({ index }, k) => (components[index] = strips[k]));
      if (device && degeneration) {
        const length = Math.exp(x[count] / WIDTH_SCALE);
        components[components.indexOf(device)] = { ...device, degeneration: { ...degeneration, length } };
      }
      const covered = insideJunctions(components);
      free.forEach(({ index, beta, lengthAt }, k) => (strips[k].length = covered[index] + x[lengthAt] / beta));
      return components;
    },
    /** Of the matching network's strips. */
    totalAngle: (components: readonly Component[]) =>
      sum(free.map(({ strip, index, beta }) => (hasFixedWidth(strip) ? 0 : components[index].length * beta))),
    beta: most(free.map(({ beta }) => beta)),
  };
}

/** In metres, how far a variant of the board is over its limits on size. Unlike the outline, this does not move in steps. */
export function overhangOf(board: Board, job: Job): (components: readonly Component[]) => number {
  const { maxSize } = job;
  if (bendCount(board)) {
    // Folded strips must also keep clear of each other.
    const fit = fitFor(board, roomOf(job), STRICTNESS.tuning);
    return (components) => fit(components).misfit;
  }
  const artwork = drawCircuit(board);
  const reachOf = (component: Component, side: number) => {
    if (component.kind === 'stub') return component.direction === side ? component.length : 0;
    return component.kind === 'device' ? (component.degeneration?.length ?? 0) : component.width / 2;
  };
  // What lies beyond a strip, and its margin, stay as they are while the strip changes.
  const beyond = board.components.map((component) => {
    const copper = artwork.copper.filter((each) => [component.id, `${component.id}-ground`].includes(each.component));
    const slots = component.kind === 'device' ? artwork.slots : [];
    const { y0, y1 } = copper.length || slots.length ? extentOf({ copper, slots }, board) : { y0: 0, y1: 0 };
    return [y1 - reachOf(component, 1), -y0 - reachOf(component, -1)];
  });
  return (components) => {
    const length = sum(components.map((each) => (each.kind === 'stub' ? 0 : each.length)));
    const sides = [1, -1].map((side, k) => most(components.map((each, n) => reachOf(each, side) + beyond[n][k])));
    const width = sum(sides) + 2 * OUTLINE_GRID;
    return Math.max(0, length + SIZE_RESERVE - maxSize.length) + Math.max(0, width - maxSize.width);
  };
}
