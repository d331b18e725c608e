import { refuse } from '../../outcome.ts';
import { MAX_PORTS } from './header.ts';
import type { Rows } from './rows.ts';
import type { Scanned } from './scan.ts';

const NOISE_WIDTH = 5;

/** From the keyword, else the extension, else the shape of the first record: an odd row, then even ones. */
export function portCount(name: string, { header, network }: Scanned): number {
  if (header.ports) return header.ports;
  if (header.version === 2) refuse('a version 2 file must give [Number of Ports]');
  const extension = Number(/\.[syzhg](\d+)p(?:\.txt)?$/i.exec(name)?.[1]);
  if (extension >= 1 && extension <= MAX_PORTS) return extension;
  let numbers = network.width(0);
  for (let row = 1; row < network.count && network.width(row) % 2 === 0; row++) numbers += network.width(row);
  const ports = Math.sqrt((numbers - 1) / 2);
  if (Number.isInteger(ports) && ports >= 1 && ports <= MAX_PORTS) return ports;
  refuse('the number of ports is unclear: give the file an extension such as .s2p', { line: network.lines[0] });
}

/** The first of the rows of `width` numbers that close the file. */
function closingRun(rows: Rows, width: number): number {
  let row = rows.count;
  while (row > 0 && rows.width(row - 1) === width) row--;
  return row;
}

const rowsFrom = ({ values, starts }: Rows, first: number): Float64Array[] =>
  starts.slice(first).map((start) => values.subarray(start, start + NOISE_WIDTH));

/** The row on which each frequency's record begins, and the noise rows. */
export function findRecords(file: Scanned, ports: number): { firstRows: number[]; noiseRows: Float64Array[] } {
  const { header, network, noise, notes } = file;
  let size = 1 + (header.matrix === 'full' ? 2 * ports * ports : ports * (ports + 1));
  const fives = closingRun(network, NOISE_WIDTH);
  if (ports === 1 && header.version === 1 && fives === 0) {
    notes.push('each row holds two parameters, as PicoVNA writes them: the first is read as S11');
    size = NOISE_WIDTH;
  }
  const frequency = (row: number) => network.values[network.starts[row]];
  const firstRows: number[] = [];
  let row = 0;
  let highest = -Infinity;
  while (row < network.count) {
    // One short last row at a higher frequency is a file cut off, not a noise block.
    const noiseBegins = ports === 2 && size > NOISE_WIDTH && row > 0 && row >= fives && !noise.count;
    if (noiseBegins && (frequency(row) <= highest || row < network.count - 1)) break;
    const first = row;
    let numbers = network.width(row++);
    while (row < network.count && numbers + network.width(row) <= size) numbers += network.width(row++);
    if (numbers !== size) {
      refuse(`a ${ports}-port needs ${size} numbers at each frequency, and this one has ${numbers}`, {
        line: network.lines[first],
      });
    }
    firstRows.push(first);
    highest = Math.max(highest, frequency(first));
  }
  const odd = closingRun(noise, NOISE_WIDTH) - 1;
  if (odd >= 0) refuse(`a noise row needs 5 numbers, and this one has ${noise.width(odd)}`, { line: noise.lines[odd] });
  const noiseRows = [...rowsFrom(network, row), ...rowsFrom(noise, 0)];
  const counts = [
    ['[Number of Frequencies]', header.frequencies, firstRows.length],
    ['[Number of Noise Frequencies]', header.noiseFrequencies, noiseRows.length],
  ] as const;
  for (const [keyword, stated, found] of counts) {
    if (stated !== undefined && stated !== found) {
      refuse(`${keyword} is ${stated}, but the file holds ${found}`, { line: network.lines[network.count - 1] });
    }
  }
  return { firstRows, noiseRows };
}
