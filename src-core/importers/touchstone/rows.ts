import { refuse } from '../../outcome.ts';
import { quote } from '../text.ts';

const POWERS = Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));

// Character codes stand as literals in this file, which is markedly faster than named constants once bundled.
/** A space, a tab or a semicolon. */
const isBlank = (code: number): boolean => code === 0x20 || code === 0x09 || code === 0x3b;

/** The numbers on a file's data lines, in one growing array. Most of the time of a large import is spent here. */
export class Rows {
  values: Float64Array;
  size = 0;
  /** For each row, where it starts in `values`, and its line in the file. */
  readonly starts: number[] = [];
  readonly lines: number[] = [];
  private pointLine = 0;
  private commaLine = 0;

  constructor(expected = 0) {
    this.values = new Float64Array(64 + expected);
  }

  get count(): number {
    return this.starts.length;
  }

  width(row: number): number {
    return (this.starts[row + 1] ?? this.size) - this.starts[row];
  }

  /** Reads `text` from `from` up to `to` as one row. */
  read(text: string, from: number, to: number, line: number): void {
    const start = this.size;
    if (!this.scan(text, from, to, line)) {
      this.size = start;
      const plain = this.withoutCommas(text.slice(from, to), line);
      this.scan(plain, 0, plain.length, -line);
    }
    if (this.pointLine && this.commaLine) {
      const point = this.pointLine;
      const comma = this.commaLine;
      refuse(`decimal points (line ${point}) and commas within numbers (line ${comma}) are mixed`, { line });
    }
    if (this.size === start) return;
    this.starts.push(start);
    this.lines.push(line);
  }

  /** A comma separates values if a space follows it or nothing else does the job; otherwise it marks decimals. */
  private withoutCommas(row: string, line: number): string {
    const spaced = row.trim().replace(/,(?=\s|$)/g, ' ');
    const separates = !/[\s;]/.test(spaced.trim());
    if (separates || !spaced.includes(',')) {
      if (spaced.includes('.')) this.pointLine ||= line;
      return spaced.replaceAll(',', ' ');
    }
    if (spaced.includes('.')) refuse('this row has both points and commas within its numbers', { line });
    this.commaLine ||= line;
    return spaced.replaceAll(',', '.');
  }

  /** False on meeting a comma. A negative `line` marks a row whose decimal marks have been accounted for. */
  private scan(text: string, from: number, to: number, line: number): boolean {
    let sawPoint = false;
    for (let at = from; at < to;) {
      let code = text.charCodeAt(at);
      if (isBlank(code)) {
        at++;
        continue;
      }
      const first = at;
      const negative = code === 0x2d; // -
      if (negative || code === 0x2b) at++; // +
      let mantissa = 0;
      let digits = 0;
      let decimals = -1;
      for (; at < to; at++) {
        code = text.charCodeAt(at);
        if (code >= 0x30 && code <= 0x39) {
          mantissa = mantissa * 10 + (code - 0x30);
          digits++;
        } else if (code === 0x2e && decimals < 0) decimals = digits;
        else break;
      }
      sawPoint ||= decimals >= 0;
      let value = (negative ? -mantissa : mantissa) / POWERS[decimals < 0 ? 0 : Math.min(22, digits - decimals)];
      if (digits === 0 || digits > 15 || (at < to && !isBlank(code))) {
        for (; at < to && !isBlank(text.charCodeAt(at)); at++) if (text[at] === ',') return false;
        value = readToken(text.slice(first, at), digits > 0 && code !== 0x78 && code !== 0x58, Math.abs(line));
      }
      if (this.size === this.values.length) {
        const larger = new Float64Array(2 * this.size);
        larger.set(this.values);
        this.values = larger;
      }
      this.values[this.size++] = value;
    }
    if (sawPoint && line > 0) this.pointLine ||= line;
    return true;
  }
}

function readToken(token: string, decimal: boolean, line: number): number {
  const value = decimal ? Number(token) : NaN;
  if (Number.isFinite(value) && !/^0[bo]/i.test(token)) return value;
  // Fortran writes its exponent with a D.
  const fortran = decimal ? Number(token.replace(/d(?=[+-]?\d+$)/i, 'e')) : NaN;
  return Number.isFinite(fortran) && /d/i.test(token)
    ? fortran
    : refuse(`${quote(token)} is not a finite number`, { line });
}
