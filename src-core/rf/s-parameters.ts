import { refuse } from '../outcome.ts';
import { formatHz } from '../units/format.ts';
import { complex, mix, type Complex } from '../math/complex.ts';
import { solveComplex } from '../math/linear.ts';
import { renormalised, type TwoPort } from './two-port.ts';

/** Imported S-parameters are all referred to this. */
export const REFERENCE_OHMS = 50;

export interface NoisePoint {
  hz: number;
  minimumDb: number;
  /** The source that gives that noise figure, referred to 50 Ω. */
  optimum: Complex;
  /** The equivalent noise resistance. */
  ohms: number;
}

export interface SParameters {
  /** The file that the data came from. */
  name: string;
  ports: number;
  /** Strictly rising. */
  hz: Float64Array;
  /** For each frequency the matrix row by row, each entry as real then imaginary part, referred to 50 Ω. */
  values: Float64Array;
  noisePoints: number;
  /** Those of them that can be used, by rising frequency. */
  noise?: NoisePoint[];
  /** Entries such as S12 that the file does not give. Their values are zero. */
  missing?: string[];
  /** What the reader set aside or had to assume. */
  notes: string[];
}

/** Whether `hz` lies within the data, allowing for rounding at the ends. */
export const covers = (data: SParameters, hz: number): boolean =>
  hz >= data.hz[0] * (1 - 1e-12) && hz <= data.hz[data.hz.length - 1] * (1 + 1e-12);

export const describeRange = ({ hz }: SParameters): string => `${formatHz(hz[0])} to ${formatHz(hz[hz.length - 1])}`;

/** The matrix `[row][column]` at `hz`, linear between the neighbouring points. Refuses to extrapolate. */
export function matrixAt(data: SParameters, hz: number): Complex[][] {
  if (!covers(data, hz)) {
    refuse(`${formatHz(hz)} is outside the file's range, ${describeRange(data)}`, { file: data.name });
  }
  let low = 0;
  let high = data.hz.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (data.hz[middle] <= hz) low = middle;
    else high = middle;
  }
  const share = high > low ? (hz - data.hz[low]) / (data.hz[high] - data.hz[low]) : 0;
  const { ports, values } = data;
  const entry = (point: number, row: number, column: number): Complex => {
    const at = 2 * ((point * ports + row) * ports + column);
    return complex(values[at], values[at + 1]);
  };
  return Array.from({ length: ports }, (_, row) =>
    Array.from({ length: ports }, (_, column) => mix(entry(low, row, column), entry(high, row, column), share)),
  );
}

export function checkTwoPort({ ports, name }: SParameters): void {
  if (ports !== 2) refuse(`a two-port is needed here, and this is a ${ports}-port`, { file: name });
}

export function twoPortAt(data: SParameters, hz: number, z0 = REFERENCE_OHMS): TwoPort {
  checkTwoPort(data);
  const [[s11, s12], [s21, s22]] = matrixAt(data, hz);
  return renormalised({ s11, s12, s21, s22 }, REFERENCE_OHMS, z0);
}

/** The one-port seen at `port` (from 1) with every other port ending in `z0`. */
export function onePort(data: SParameters, port: number, z0: number): SParameters {
  const { ports } = data;
  if (!Number.isInteger(port) || port < 1 || port > ports) {
    refuse(`there is no port ${port}: the file has ${ports}`, { file: data.name, field: 'port' });
  }
  const gamma = (z0 - REFERENCE_OHMS) / (z0 + REFERENCE_OHMS);
  const values = new Float64Array(2 * data.hz.length);
  const left = new Float64Array(2 * ports * ports);
  const right = new Float64Array(2 * ports * ports);
  for (let point = 0; point < data.hz.length; point++) {
    // The outgoing waves are (1 - S Γ)^-1 S times the drive, where Γ holds the terminations.
    right.set(data.values.subarray(point * right.length, (point + 1) * right.length));
    for (let at = 0; at < left.length; at++) left[at] = (at >> 1) % ports === port - 1 ? 0 : -gamma * right[at];
    for (let row = 0; row < ports; row++) left[2 * row * (ports + 1)] += 1;
    if (!solveComplex(left, right, ports)) {
      refuse(`the network oscillates at ${formatHz(data.hz[point])} when ended in ${z0} Ω`, { file: data.name });
    }
    const diagonal = 2 * (port - 1) * (ports + 1);
    values.set(right.subarray(diagonal, diagonal + 2), 2 * point);
  }
  return { ...data, ports: 1, values, noisePoints: 0, noise: undefined, missing: undefined };
}

/** More than calibration error gives a passive network. */
const CLEAR_GAIN = 1.1;
/** A transistor passes this many times more one way than the other, even where it has no gain. */
const ONE_WAY_RATIO = 3;
/** Below this a transmission may be only the analyser's noise, and says nothing of direction. */
const NOISE_FLOOR = 0.03;

/** Whether the data is probably a transistor's: it has noise data, or gain, or passes signals mostly one way. */
export function isActive({ ports, values, hz, noisePoints }: SParameters): boolean {
  const size = (point: number, row: number, column: number) => {
    const at = 2 * ((point * ports + row) * ports + column);
    return Math.hypot(values[at], values[at + 1]);
  };
  for (let point = 0; point < hz.length; point++) {
    for (let entry = 0; entry < ports * ports; entry++) {
      const row = Math.floor(entry / ports);
      const column = entry % ports;
      const forward = size(point, row, column);
      const back = size(point, column, row);
      // A reverse transmission of exactly zero was not measured.
      const isOneWay = back > 0 && forward > Math.max(NOISE_FLOOR, ONE_WAY_RATIO * back);
      if (row !== column && (forward > CLEAR_GAIN || isOneWay)) return true;
    }
  }
  return noisePoints > 0;
}
