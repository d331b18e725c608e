import type { QuasiStatic } from './quasi-static.ts';

/**
 * Effective permittivity (Kirschning and Jansen 1982) and power-current impedance (Jansen and Kirschning 1983)
 * as a function of frequency times height in GHz·mm. Valid for 0.1 ≤ W/h ≤ 100, εr ≤ 18 and h ≤ 0.1 λ0.
 */
export function dispersion(
  { ohms, effectiveEr: slow, u }: QuasiStatic,
  er: number,
): (fn: number) => { ohms: number; effectiveEr: number } {
  const p1 = 0.27488 + 0.6315 * u - 0.065683 * Math.exp(-8.7513 * u);
  const p2 = 0.33622 * (1 - Math.exp(-0.03442 * er));
  const p34 = 0.0363 * Math.exp(-4.6 * u) * (1 + 2.751 * (1 - Math.exp(-((er / 15.916) ** 8))));
  const r3 = 4.766 * Math.exp(-3.228 * u ** 0.641) * er ** 1.674;
  const r4 = 0.016 + (0.0514 * er) ** 4.524;
  const r7 = 1.206 - 0.3144 * Math.exp(-0.03891 * er ** 1.4) * (1 - Math.exp(-0.267 * u ** 7));
  const filled = (er - 1) ** 6;
  const r9 = (((5.086 * r4) / (0.3838 + 0.386 * r4)) * Math.exp(-22.2 * u ** 1.92) * filled) / (1 + 10 * filled);
  const r10 = 0.00044 * er ** 2.136 + 0.0184;
  const r12 = 1 / (1 + 0.00245 * u * u);
  const r16 = 0.0503 * er * er * (1 - Math.exp(-((u / 15) ** 6)));

  return (fn) => {
    const logFn = Math.log(fn);
    const power = (scale: number, exponent: number): number => Math.exp(exponent * (logFn - Math.log(scale)));
    const p =
      (p1 + (0.525 * u) / (1 + 0.0157 * fn) ** 20) *
      p2 *
      ((0.1844 + p34 * (1 - Math.exp(-power(38.7, 4.97)))) * fn) ** 1.5763;
    const effectiveEr = er - (er - slow) / (1 + p);
    // The impedance formula has a pole near εeff = 1.02, where there is no dispersion to speak of.
    if (slow < 1.1) return { ohms, effectiveEr };
    const r5 = power(28.843, 12);
    const r8 = 1 + 1.275 * (1 - Math.exp(-0.004625 * r3 * power(18.365, 2.745)));
    const r11 = 1 / (power(19.47, -6) + 0.0962);
    const r13 = 0.9408 * effectiveEr ** r8 - 0.9603;
    const r14 = (0.9408 - (r9 * r5) / (1 + 1.2992 * r5)) * slow ** r8 - 0.9603;
    const decay = Math.exp(-0.026 * power(1, 1.15656) - 0.707 * r10 * power(12.3, 1.097));
    const r17 = r7 * (1 - (1.1241 * r12 * decay) / (1 + r16 * r11));
    return { ohms: ohms * (r13 / r14) ** r17, effectiveEr };
  };
}
