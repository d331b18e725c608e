import { add, arg, abs, complex, div, mul, polar, scale, sub, type Complex } from '../../math/complex.ts';
import { solveComplex } from '../../math/linear.ts';
import { REFERENCE_OHMS } from '../../rf/s-parameters.ts';
import type { Header } from './header.ts';

/** Whether the parameter's independent variable at a port is the current. */
const currentDriven = (parameter: Header['parameter'], port: number): boolean =>
  parameter === 'z' || (parameter === 'h' && port === 0) || (parameter === 'g' && port === 1);

/**
 * Turns a matrix of any parameter, normalised to `references`, into S-parameters at 50 Ω, in place. Each column
 * is one excitation, whose voltages V and currents I give S = (V − 50 I)(V + 50 I)^-1. A complex reference is
 * taken as HFSS means it: the impedance of the port's travelling wave. False where no S-matrix exists.
 */
export function toReferenceS(matrix: Float64Array, parameter: Header['parameter'], references: Complex[]): boolean {
  const ports = references.length;
  const incident = new Float64Array(matrix.length);
  const outgoing = new Float64Array(matrix.length);
  references.forEach((reference, row) => {
    const root = polar(Math.sqrt(abs(reference)), arg(reference) / 2);
    for (let column = 0; column < ports; column++) {
      const at = 2 * (row * ports + column);
      const given = complex(matrix[at], matrix[at + 1]);
      const drive = complex(row === column ? 1 : 0);
      const waves = [add(drive, given), sub(drive, given)];
      const [v, i] = parameter === 's' ? waves : currentDriven(parameter, row) ? [given, drive] : [drive, given];
      const volts = mul(v, root);
      const drop = scale(div(i, root), REFERENCE_OHMS);
      // Transposed, because the solver divides from the left.
      const to = 2 * (column * ports + row);
      incident[to] = volts.re + drop.re;
      incident[to + 1] = volts.im + drop.im;
      outgoing[to] = volts.re - drop.re;
      outgoing[to + 1] = volts.im - drop.im;
    }
  });
  if (!solveComplex(incident, outgoing, ports)) return false;
  for (let at = 0; at < ports * ports; at++) {
    const from = 2 * ((at % ports) * ports + Math.floor(at / ports));
    matrix[2 * at] = outgoing[from];
    matrix[2 * at + 1] = outgoing[from + 1];
  }
  return true;
}
