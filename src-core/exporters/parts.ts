// A matching network's parts, for design.json, the bill of materials and a pick-and-place machine.
import type { Geometry } from '../artwork/geometry.ts';
import { centreOf, enclosing } from '../artwork/placement.ts';
import { placementOf, type Placement } from '../circuit/chips.ts';
import { chipOf, type Circuit } from '../circuit/circuit.ts';
import type { Band } from '../goals/bands.ts';
import type { Complex } from '../math/complex.ts';
import { describeTolerance, formatChipValue, toleranceOf, type ChipType } from '../parts/chip.ts';
import { chipPi, type PartData } from '../parts/model.ts';
import { toCsv } from './tables.ts';

export interface PartSummary {
  reference: string;
  kind: ChipType;
  /** In henries or farads. */
  value: number;
  placement: Placement;
  package: string;
  /** What the verdict's corners assume, and so the grade to order. */
  tolerancePercent: number;
  /** Absent for a generic part. */
  partNumber?: string;
  /** Centres and sizes in the Gerber's coordinates. The first is toward the source, or on the trace. */
  pads: { xMm: number; yMm: number; widthMm: number; heightMm: number; net: string }[];
  /** Its series impedance at each band's centre. */
  ohms: Complex[];
}

const mm = (metres: number): number => Number((metres * 1e3).toFixed(6));

/** From the source, each with its pads. */
function placedChips({ components }: Circuit, { parts }: Geometry) {
  return components.toReversed().flatMap((component) => {
    const [chip, pads] = [chipOf(component), parts.find((placed) => placed.component === component.id)?.pads];
    return chip && pads ? [{ reference: component.role, placement: placementOf(component), chip, pads }] : [];
  });
}

/** A net is the copper between two parts in series. Where there is none, the one trace is the source's. */
export function summariseParts(
  circuit: Circuit,
  geometry: Geometry,
  bands: readonly Band[],
  data: PartData = {},
): PartSummary[] {
  const placed = placedChips(circuit, geometry);
  const last = placed.filter(({ placement }) => placement === 'series').length;
  const netName = (index: number) => (index === 0 ? 'SOURCE' : index === last ? 'LOAD' : `N${index}`);
  let net = 0;
  return placed.map(({ reference, placement, chip, pads }) => {
    const nets = [netName(net), placement === 'series' ? netName(++net) : 'GND'];
    return {
      ...{ reference, kind: chip.type, value: chip.value, placement, package: chip.size },
      tolerancePercent: Number((100 * toleranceOf(chip)).toPrecision(3)),
      partNumber: chip.vendor?.partNumber,
      pads: pads.map((pad, n) => {
        const { x, y } = centreOf(pad);
        return { xMm: mm(x), yMm: mm(y), widthMm: mm(pad.x1 - pad.x0), heightMm: mm(pad.y1 - pad.y0), net: nets[n] };
      }),
      ohms: bands.map(({ hz }) => chipPi(chip, hz, data).ohms),
    };
  });
}

export function assemblyFiles(circuit: Circuit, geometry: Geometry): Record<string, string> {
  const placed = placedChips(circuit, geometry);
  if (!placed.length) return {};
  const named = ({ reference, chip }: (typeof placed)[number]) => [
    reference,
    formatChipValue(chip.type, chip.value),
    chip.size,
  ];
  const bill = placed.map((each) => [
    ...named(each),
    describeTolerance(each.chip),
    each.chip.vendor?.partNumber ?? 'generic',
  ]);
  const places = placed.map((each) => {
    const { x, y } = centreOf(enclosing(each.pads));
    return [...named(each), mm(x), mm(y), each.placement === 'series' ? 0 : 90, 'top'];
  });
  return {
    'bom.csv': toCsv(['Reference', 'Value', 'Package', 'Tolerance', 'Part number'], bill),
    'placement.csv': toCsv(['Reference', 'Value', 'Package', 'x (mm)', 'y (mm)', 'Rotation', 'Side'], places),
  };
}
