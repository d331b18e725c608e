import { outlineOfCopper, type CopperPiece, type Hole } from '../artwork/artwork.ts';
import type { Geometry } from '../artwork/geometry.ts';
import type { Rect } from '../artwork/placement.ts';

type Group = [code: number, value: string | number];

const LAYERS = { COPPER: 1, MASK: 3, OUTLINE: 7, DRILL: 5, NPTH: 6 };
const mm = (metres: number): string => (metres * 1e3).toFixed(6);
const at = (x: number, y: number): Group[] => [
  [10, mm(x)],
  [20, mm(y)],
  [30, 0],
];

function outline(layer: keyof typeof LAYERS, rect: Rect, mitre?: CopperPiece['mitre']): Group[] {
  const corners = outlineOfCopper({ rect, mitre }).map(([x, y]) => at(x, y));
  const vertices = corners.flatMap((corner): Group[] => [[0, 'VERTEX'], [8, layer], ...corner]);
  return [[0, 'POLYLINE'], [8, layer], [66, 1], ...at(0, 0), [70, 1], ...vertices, [0, 'SEQEND'], [8, layer]];
}

const circle = (layer: keyof typeof LAYERS, { x, y, diameter }: Hole): Group[] => [
  [0, 'CIRCLE'],
  [8, layer],
  ...at(x, y),
  [40, mm(diameter / 2)],
];

const section = (name: string, body: Group[]): Group[] => [[0, 'SECTION'], [2, name], ...body, [0, 'ENDSEC']];

/** Release 12 DXF, which every layout tool and field solver reads, in millimetres. */
export function dxf(geometry: Geometry): string {
  const used = Object.entries(LAYERS).filter(([name]) => name !== 'NPTH' || geometry.holes.length);
  const layers = used.flatMap(([name, colour]): Group[] => [
    [0, 'LAYER'],
    [2, name],
    [70, 0],
    [62, colour],
    [6, 'CONTINUOUS'],
  ]);
  const groups: Group[] = [
    ...section('HEADER', [
      [9, '$ACADVER'],
      [1, 'AC1009'],
      [9, '$INSUNITS'],
      [70, 4],
    ]),
    ...section('TABLES', [[0, 'TABLE'], [2, 'LAYER'], [70, used.length], ...layers, [0, 'ENDTAB']]),
    ...section('ENTITIES', [
      ...[geometry.outline, ...geometry.slots].flatMap((rect) => outline('OUTLINE', rect)),
      ...geometry.copper.flatMap(({ rect, mitre }) => outline('COPPER', rect, mitre)),
      ...geometry.maskOpenings.flatMap((rect) => outline('MASK', rect)),
      ...geometry.vias.flatMap(({ x, y, drill }) => circle('DRILL', { x, y, diameter: drill })),
      ...geometry.holes.flatMap((hole) => circle('NPTH', hole)),
    ]),
    [0, 'EOF'],
  ];
  return groups.map(([code, value]) => `${code}\n${value}\n`).join('');
}
