import type { Geometry } from '../artwork/geometry.ts';
import { centreOf } from '../artwork/placement.ts';
import { deviceOf, type Circuit } from '../circuit/circuit.ts';
import { CHIP, describePart } from '../circuit/parts.ts';
import { lengthIn } from '../units/format.ts';
import type { Table } from './view.ts';

/** One row a part, numbered from the input, with the centre of each in the Gerber's coordinates. */
export function billOfMaterials({ parts, copper, ports }: Geometry, circuit: Circuit, transistor: string): Table {
  const place = ({ x, y }: { x: number; y: number }) => [lengthIn(x, 'mm'), lengthIn(y, 'mm')];
  const counts = { R: 0, C: 0 };
  const chips = parts
    .toSorted((a, b) => a.body.x0 - b.body.x0)
    .map(({ part, purpose, body }) => {
      const letter = part.kind === 'resistor' ? 'R' : 'C';
      return [`${letter}${++counts[letter]}`, describePart(part), CHIP.name, purpose, ...place(centreOf(body))];
    });
  const device = copper
    .filter(({ component }) => component === deviceOf(circuit)?.id)
    .map(({ rect }) => ['Q1', transistor, '', 'Transistor', ...place(centreOf(rect))]);
  const jacks = circuit.connector
    ? [
        ['J1', 'SMA', 'edge launch', 'Input', ...place(ports.source)],
        ['J2', 'SMA', 'edge launch', 'Output', ...place(ports.load)],
      ]
    : [];
  return {
    title: 'Bill of materials',
    columns: ['Reference', 'Value', 'Package', 'Purpose', 'x (mm)', 'y (mm)'],
    rows: [...device, ...chips, ...jacks],
  };
}
