import { inFile, refuse } from '../../outcome.ts';
import { complex, type Complex } from '../../math/complex.ts';
import { REFERENCE_OHMS, type SParameters } from '../../rf/s-parameters.ts';
import { noisePoints } from '../noise.ts';
import { collectPoints } from '../points.ts';
import type { TextFile } from '../text.ts';
import { toReferenceS } from './convert.ts';
import type { Header } from './header.ts';
import { findRecords, portCount } from './records.ts';
import { scan, type Scanned } from './scan.ts';

/** For each pair of numbers in a record, the entries of the matrix that it fills. */
function placements({ matrix, order, version }: Header, ports: number): [number, number][] {
  if (ports === 2 && matrix === 'full' && version === 2 && !order) {
    refuse('a version 2 two-port must give [Two-Port Data Order]: without it S21 and S12 cannot be told apart');
  }
  const places: [number, number][] = [];
  for (let row = 0; row < ports; row++) {
    for (let column = matrix === 'upper' ? row : 0; column <= (matrix === 'lower' ? row : ports - 1); column++) {
      const straight = row * ports + column;
      const mirrored = column * ports + row;
      const place = ports === 2 && order !== '12_21' ? mirrored : straight;
      places.push(matrix === 'full' ? [place, place] : [straight, mirrored]);
    }
  }
  return places;
}

/** What each record's values are normalised to, or nothing where they are S-parameters at 50 Ω already. */
function referencesOf(file: Scanned, ports: number, records: number): ((record: number) => Complex[]) | undefined {
  const { header, references, portImpedances: hfss } = file;
  const everyPort = <T>(value: (port: number) => T) => Array.from({ length: ports }, (_, port) => value(port));
  if (hfss.size && header.parameter === 's') {
    // Modal data gives one impedance a port, terminal data a matrix of them.
    const each = hfss.size / records / 2;
    if (each !== ports && each !== ports * ports) {
      refuse('the "Port Impedance" comments do not give every port at every frequency', { line: hfss.lines[0] });
    }
    file.notes.push('renormalised from the port impedances in the comments');
    return (record) =>
      everyPort((port) => {
        const at = 2 * (record * each + port * (each === ports ? 1 : ports + 1));
        if (!(hfss.values[at] > 0)) refuse('a port impedance has no positive resistance', { line: hfss.lines[0] });
        return complex(hfss.values[at], hfss.values[at + 1]);
      });
  }
  const given = references.size ? Array.from(references.values.subarray(0, references.size)) : header.resistances;
  if (references.size === 1 && ports > 1) file.notes.push('[Reference] gives one value, which is taken for every port');
  if ((given.length !== ports && given.length > 1) || given.some((ohms) => ohms <= 0)) {
    refuse(`the references must be one positive resistance for each of the ${ports} ports`, {
      line: references.lines[0],
    });
  }
  if (header.parameter === 's' && given.every((ohms) => ohms === REFERENCE_OHMS)) return undefined;
  // Version 2 gives Y, Z, H and G in ohms and siemens; version 1 normalises them.
  const ohms = everyPort((port) =>
    complex(header.parameter !== 's' && header.version === 2 ? 1 : (given[port] ?? given[0])),
  );
  return () => ohms;
}

function fillMatrix(
  matrix: Float64Array,
  numbers: Float64Array,
  from: number,
  places: number[],
  format: Header['format'],
  line: number,
): void {
  for (let k = 0; k < places.length; k += 2) {
    let re = numbers[from + k];
    let im = numbers[from + k + 1];
    if (format !== 'ri') {
      if (format === 'ma' && re < 0)
        refuse(`the magnitude ${re} is negative: should the option line say DB or RI?`, { line });
      const magnitude = format === 'db' ? Math.exp((re * Math.LN10) / 20) : re;
      const angle = (im * Math.PI) / 180;
      re = magnitude * Math.cos(angle);
      im = magnitude * Math.sin(angle);
    }
    matrix[2 * places[k]] = matrix[2 * places[k + 1]] = re;
    matrix[2 * places[k] + 1] = matrix[2 * places[k + 1] + 1] = im;
  }
}

function read({ name, text }: TextFile): SParameters {
  const file = scan(text);
  const { header, network, notes } = file;
  if (!network.count) refuse('the file holds no network data');
  if (!header.hasOptions) notes.push('there is no option line, so GHz, S, MA and 50 Ω are assumed');
  const ports = portCount(name, file);
  if (/[hg]/.test(header.parameter) && ports !== 2) refuse('H- and G-parameters exist only for two-ports');
  const { firstRows, noiseRows } = findRecords(file, ports);
  const places = placements(header, ports).flat();
  const references = referencesOf(file, ports, firstRows.length);

  const points = collectPoints(ports, notes, {
    frequencies: firstRows.map((row) => network.values[network.starts[row]] * header.hzPerUnit),
    lineOf: (record) => network.lines[firstRows[record]],
    fill(matrix, record) {
      const row = firstRows[record];
      fillMatrix(matrix, network.values, network.starts[row] + 1, places, header.format, network.lines[row]);
      return !references || toReferenceS(matrix, header.parameter, references(record));
    },
  });
  // Whatever the format of the S-parameters, and whatever [Reference] says, noise rows follow the option line's resistance.
  const { hzPerUnit, version } = header;
  const [referenceOhms] = header.resistances;
  const noise = noisePoints(noiseRows, { hzPerUnit, referenceOhms, format: 'ma', isNormalised: version === 1 }, notes);
  return { name, ports, ...points, noisePoints: noiseRows.length, noise, notes };
}

export const parseTouchstone = (file: TextFile): SParameters => inFile(file.name, () => read(file));
