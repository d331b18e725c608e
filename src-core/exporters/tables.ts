import Papa from 'papaparse';
import type { Dimension } from '../circuit/dimensions.ts';
import type { Geometry } from '../artwork/geometry.ts';
import { CHIP, describePart } from '../circuit/parts.ts';
import { centreOf } from '../artwork/placement.ts';
import { MIL } from '../math/numbers.ts';
import { impedance } from '../rf/reflection.ts';
import { fixed, lengthIn } from '../units/format.ts';
import type { Chart, SmithChart, Table } from '../views/view.ts';

/** Text that a spreadsheet would run as a formula gets a leading apostrophe; negative numbers are left alone. */
export const toCsv = (columns: string[], rows: (string | number)[][]): string =>
  `${Papa.unparse({ fields: columns, data: rows }, { newline: '\n', escapeFormulae: /^(?!-[\d.]+(e[+-]?\d+)?$)[=+\-@\t\r]/ })}\n`;

export function dimensionsCsv(dimensions: Dimension[]): string {
  const mm = (metres?: number) => (metres === undefined ? '' : lengthIn(metres, 'mm'));
  const mil = (metres: number) => fixed(metres / MIL, 2);
  return toCsv(
    [
      'role',
      'kind',
      'impedance_ohms',
      'degrees_at_f1',
      'width_mm',
      'length_mm',
      'width_mil',
      'length_mil',
      'vias',
      'untuned_width_mm',
      'untuned_length_mm',
    ],
    dimensions.map(({ role, kind, ohms, degrees, width, length, vias, untuned }) => [
      ...[role, kind, fixed(ohms, 3), fixed(degrees, 3)],
      ...[mm(width), mm(length), mil(width), mil(length), vias, mm(untuned?.width), mm(untuned?.length)],
    ]),
  );
}

/** One row a part, numbered from the input, with the centre of each in the Gerber's coordinates. */
export function billOfMaterials({ parts, copper, ports }: Geometry, transistor: string, connectors: boolean): Table {
  const place = ({ x, y }: { x: number; y: number }) => [lengthIn(x, 'mm'), lengthIn(y, 'mm')];
  const counts = { R: 0, C: 0 };
  const chips = parts
    .toSorted((a, b) => a.body.x0 - b.body.x0)
    .map(({ part, purpose, body }) => {
      const letter = part.kind === 'resistor' ? 'R' : 'C';
      return [`${letter}${++counts[letter]}`, describePart(part), CHIP.name, purpose, ...place(centreOf(body))];
    });
  const device = copper
    .filter(({ item }) => item === 'transistor-ground')
    .map(({ rect }) => ['Q1', transistor, '', 'Transistor', ...place(centreOf(rect))]);
  const jacks = connectors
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

export function chartCsv(chart: Chart | SmithChart): string {
  if ('series' in chart) {
    const rows = chart.series.flatMap(({ name, x, y }) =>
      y.flatMap((value, n) => (value === null ? [] : [[name, x[n], value]])),
    );
    return toCsv(['Trace', 'Frequency (GHz)', chart.yLabel], rows);
  }
  const rows = chart.traces.flatMap(({ name, paths }) =>
    paths.flat().map((gamma) => {
      const ohms = impedance(gamma, chart.z0);
      return [name, gamma.re, gamma.im, ...(Number.isFinite(ohms.re) ? [ohms.re, ohms.im] : ['', ''])];
    }),
  );
  return toCsv(['Trace', 'Gamma real', 'Gamma imaginary', 'R (ohms)', 'X (ohms)'], rows);
}
