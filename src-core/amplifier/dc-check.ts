import type { Board } from '../circuit/circuit.ts';
import type { Copper, Geometry } from '../artwork/geometry.ts';
import { distance, rectAround, type Rect } from '../artwork/placement.ts';
import { SLACK } from '../artwork/rules.ts';
import type { Finding } from '../outcome.ts';
import { DRAIN_SUPPLY, GATE_SUPPLY, MIN_FEED_WIDTH } from './bias.ts';

/** All copper that direct current can reach from `start`: by touching, or through a resistor. */
function reachedFrom(start: Copper, { copper, parts }: Geometry): Copper[] {
  const touches = (a: Rect, b: Rect) => distance(a, b) < SLACK;
  const resistors = parts.filter(({ part }) => part.kind === 'resistor').map(({ body }) => body);
  const reached = new Set([start]);
  for (const { rect } of reached) {
    const conductors = [rect, ...resistors.filter((body) => touches(body, rect))];
    for (const other of copper) if (conductors.some((each) => touches(each, other.rect))) reached.add(other);
  }
  return [...reached];
}

/** Whether a supply reaches the drain, over strips wide enough for its current. */
export function feedsDrain({ items }: Board): boolean {
  const feed = items.findIndex((item) => item.kind === 'stub' && item.end.kind === 'bypass' && item.end.supply);
  const path = items.filter((item, n) => n === feed || (n < feed && !item.locked && item.kind === 'line'));
  return feed >= 0 && path.every(({ width }) => width >= MIN_FEED_WIDTH);
}

/** On the artwork itself: each supply must reach its terminal, and no via, connector or other supply. */
export function checkSupplies(geometry: Geometry): Finding[] {
  const { copper, vias, ports } = geometry;
  const supplies = [
    [GATE_SUPPLY, 'gate'],
    [DRAIN_SUPPLY, 'drain'],
  ];
  return supplies.flatMap(([name, terminal]): Finding[] => {
    const start = copper.find(({ supply }) => supply === name);
    if (!start) return [{ severity: 'error', message: `there is no feed for the ${terminal} supply` }];
    const net = reachedFrom(start, geometry);
    const holds = (x: number, y: number, size = 0) =>
      net.some(({ rect }) => distance(rect, rectAround(x, y, size, size)) < SLACK);
    const faults: [boolean, string][] = [
      [vias.some(({ x, y, drill }) => holds(x, y, drill)), 'is shorted to ground by a via'],
      [!net.some(({ item }) => item === `${terminal}-pad`), `does not reach the ${terminal}`],
      [[ports.source, ports.load].some(({ x, y }) => holds(x, y)), 'reaches a connector'],
      [net.some(({ supply }) => supply && supply !== name), 'touches the other supply'],
    ];
    return faults.flatMap(([found, text]) =>
      found ? [{ severity: 'error', message: `the ${terminal} supply ${text}`, items: [start.item] }] : [],
    );
  });
}
