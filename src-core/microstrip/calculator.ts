import { degrees, radians } from '../math/numbers.ts';
import { attempt, giveUp, refuse, type Outcome } from '../outcome.ts';
import { formatLength, significant } from '../units/format.ts';
import { lineWarnings, microstrip, WIDTH_RANGE, widthFor } from './line.ts';
import { DEFAULT_FABRICATION, type Substrate } from './substrate.ts';

/** Give `ohms` or `width`, and `degrees` or `length` (a quarter wave if neither). Lengths are in metres. */
export interface LineRequest {
  hz: number;
  ohms?: number;
  width?: number;
  degrees?: number;
  length?: number;
}

export interface LineResult {
  ohms: number;
  widthMm: number;
  lengthMm: number;
  degrees: number;
  effectiveEr: number;
  lossDbPerM: number;
  warnings: string[];
}

/** Gives up on an impedance that no width within the model's range has. */
export function checkImpedance(ohms: number, substrate: Substrate, hz: number): void {
  const [high, low] = WIDTH_RANGE.map((u) => microstrip(u * substrate.height, substrate)(hz).ohms);
  if (!(ohms >= low && ohms <= high)) {
    giveUp(`no microstrip on this substrate has ${ohms} Ω: it spans ${significant(low)} to ${significant(high)} Ω`);
  }
}

function chooseWidth({ hz, ohms, width }: LineRequest, substrate: Substrate): number {
  if (width !== undefined && ohms === undefined) return width;
  if (width !== undefined || ohms === undefined) refuse('give either an impedance or a width');
  checkImpedance(ohms, substrate, hz);
  return widthFor(ohms, substrate, hz);
}

/** Width and length from impedance and angle, or back. */
export function calculateLine(
  request: LineRequest,
  substrate: Substrate,
  minTrace = DEFAULT_FABRICATION.minTrace,
): Outcome<LineResult> {
  return attempt(() => {
    for (const field of ['hz', 'ohms', 'width', 'degrees', 'length'] as const) {
      const value = request[field];
      if (value !== undefined && !(value > 0 && value < Infinity)) refuse(`${field} must be above zero`, { field });
    }
    const width = chooseWidth(request, substrate);
    const { ohms, effectiveEr, beta, alpha } = microstrip(width, substrate)(request.hz);
    if (!Number.isFinite(ohms + beta + alpha)) refuse('this line is far outside the range of the model');
    const length = request.length ?? radians(request.degrees ?? 90) / beta;
    const warnings = lineWarnings(width, substrate, request.hz);
    if (width < minTrace) warnings.push(`the line is narrower than the minimum trace, ${formatLength(minTrace)}`);
    const size = { widthMm: width * 1e3, lengthMm: length * 1e3, degrees: degrees(length * beta) };
    return { ohms, ...size, effectiveEr, lossDbPerM: (alpha * 20) / Math.LN10, warnings };
  });
}
