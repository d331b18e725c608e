import { clamp } from '../math/numbers.ts';

/** A series in several variables, as tools/junctions/fit.py writes it. */
export interface ChebyshevFit {
  ranges: number[][];
  /** For each term, its order in each variable. */
  orders: number[][];
  /** For each term, its coefficient in each output. */
  coefficients: number[][];
}

/** The series as a function. An input outside the fitted range is held at its edge. */
export function chebyshevSeries(fit: ChebyshevFit): (inputs: number[]) => Float64Array {
  const orders = Uint8Array.from(fit.orders.flat());
  const coefficients = Float64Array.from(fit.coefficients.flat());
  const terms = fit.orders.length;
  const variables = fit.ranges.length;
  const count = fit.coefficients[0].length;
  const stride = Math.max(...orders) + 1;
  const basis = new Float64Array(variables * stride);
  return (inputs) => {
    fit.ranges.forEach(([low, high], variable) => {
      const x = clamp((2 * (inputs[variable] - low)) / (high - low) - 1, -1, 1);
      const at = variable * stride;
      basis[at] = 1;
      basis[at + 1] = x;
      for (let k = at + 2; k < at + stride; k++) basis[k] = 2 * x * basis[k - 1] - basis[k - 2];
    });
    const outputs = new Float64Array(count);
    for (let term = 0; term < terms; term++) {
      let product = 1;
      for (let v = 0; v < variables; v++) product *= basis[v * stride + orders[term * variables + v]];
      for (let k = 0; k < count; k++) outputs[k] += product * coefficients[term * count + k];
    }
    return outputs;
  };
}
