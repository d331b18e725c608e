// Between one period of a real waveform and its harmonics. A spectrum is each harmonic's real and imaginary part, from
// the direct current up. There are too few samples for a fast transform to pay.

export class Fourier {
  readonly samples: number;
  /** Of 2πkn / samples, harmonic by harmonic, for the first half of the period: the second mirrors it. */
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private readonly even: Float64Array;
  private readonly odd: Float64Array;

  /** `samples` is even. */
  constructor(samples: number, highestHarmonic: number) {
    this.samples = samples;
    const half = samples / 2 + 1;
    const angle = (at: number) => (2 * Math.PI * Math.floor(at / half) * (at % half)) / samples;
    const length = half * (highestHarmonic + 1);
    this.cosines = Float64Array.from({ length }, (_, at) => Math.cos(angle(at)));
    this.sines = Float64Array.from({ length }, (_, at) => Math.sin(angle(at)));
    this.even = new Float64Array(half);
    this.odd = new Float64Array(half);
  }

  /** x(t) = Σ Re(X e^(jkωt)), from peak phasors. */
  synthesise(spectrum: Float64Array, wave: Float64Array): void {
    const { samples, cosines, sines } = this;
    const half = samples / 2 + 1;
    for (let n = 0; n < half; n++) {
      let even = 0;
      let odd = 0;
      for (let k = 0, at = n; k < spectrum.length; k += 2, at += half) {
        even += spectrum[k] * cosines[at];
        odd -= spectrum[k + 1] * sines[at];
      }
      wave[(samples - n) % samples] = even - odd;
      wave[n] = even + odd;
    }
  }

  /** The two-sided coefficients, as many as `spectrum` has room for. Each but the first is half of a peak phasor. */
  analyse(wave: Float64Array, spectrum: Float64Array): void {
    const { samples, cosines, sines, even, odd } = this;
    const half = samples / 2 + 1;
    for (let n = 0; n < half; n++) {
      const mirrored = n > 0 && n < half - 1 ? wave[samples - n] : 0;
      even[n] = (wave[n] + mirrored) / samples;
      odd[n] = (wave[n] - mirrored) / samples;
    }
    for (let k = 0, at = 0; k < spectrum.length; k += 2) {
      let re = 0;
      let im = 0;
      for (let n = 0; n < half; n++, at++) {
        re += even[n] * cosines[at];
        im -= odd[n] * sines[at];
      }
      spectrum[k] = re;
      spectrum[k + 1] = im;
    }
  }
}
