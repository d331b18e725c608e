// Inputs for tests, and a simulator of ideal ladders that shares no code with the product's.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { DEFAULT_TOLERANCES } from '../../src-core/analysis/tolerances.ts';
import { DEFAULT_MAX_SIZE } from '../../src-core/goals/judge.ts';
import { specGoals } from '../../src-core/goals/match-goals.ts';
import { decodeFile } from '../../src-core/importers/text.ts';
import { parseTouchstone } from '../../src-core/importers/touchstone/index.ts';
import { newProject } from '../../src-core/project/project.ts';

export const z = (re, im = 0) => ({ re, im });
export const distance = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);
export const over = (a, b) =>
  z((a.re * b.re + a.im * b.im) / (b.re ** 2 + b.im ** 2), (a.im * b.re - a.re * b.im) / (b.re ** 2 + b.im ** 2));
export const times = (a, b) => z(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const gammaOf = ({ re, im }, z0 = 50) => over(z(re - z0, im), z(re + z0, im));
export const db = ({ re, im }) => 20 * Math.log10(Math.hypot(re, im));

/** The textbook recursion for the impedance at the source. */
export function returnLoss(elements, ratio, load, z0 = 50) {
  let ohms = load;
  for (const { kind, ohms: line, degrees } of elements) {
    const tan = Math.tan((degrees * ratio * Math.PI) / 180);
    if (kind === 'line')
      ohms = over(z(line * ohms.re, line * (ohms.im + line * tan)), z(line - ohms.im * tan, ohms.re * tan));
    else {
      const y = over(z(1), ohms);
      ohms = over(z(1), z(y.re, y.im + (kind === 'open-stub' ? tan : -1 / tan) / line));
    }
  }
  return -db(gammaOf(ohms, z0));
}

/** Of a two-port's matrix `s[row][column]` at 50 Ω, with `load` at port 2. */
export function loadedReturnLoss([[s11, s12], [s21, s22]], load) {
  const gamma = gammaOf(load);
  const loop = times(s22, gamma);
  const back = over(times(times(s12, s21), gamma), z(1 - loop.re, -loop.im));
  return -db(z(s11.re + back.re, s11.im + back.im));
}

export const specOf = (f1Ghz, f2Ghz, z1, z2, { width = 0, ...rest } = {}) => ({
  z0: 50,
  bands: [f1Ghz, f2Ghz].map((ghz) => ({ hz: ghz * 1e9, width })),
  load: { kind: 'fixed', ohms: [z1, z2] },
  sense: 'load',
  goalDb: 20,
  harmonics: [],
  ...rest,
});

export const CASE_1 = specOf(0.9, 2.14, z(47.088, -55.2), z(11.063, -10.289));
export const CASE_4 = specOf(1.96, 3.5, z(18.993, -8.247), z(16.315, 1.503));
export const SETUP = { ...newProject().setup, connector: false, feedLength: 5e-3 };

/** The job of matching a spec on a board, as a project with these settings would make it. */
export const jobOf = (spec, { setup = SETUP, ...rest } = {}) => ({
  spec,
  bands: spec.bands,
  goals: specGoals(spec),
  data: { z0: spec.z0 },
  setup,
  maxSize: DEFAULT_MAX_SIZE,
  tolerances: { ...DEFAULT_TOLERANCES, erPercent: 2.5 },
  options: {},
  parts: { elements: 'lines', objective: 'match', library: [], most: 5, dcBlock: false },
  ...rest,
});

/** The impedance whose reflection at 50 Ω this is. */
export const ohmsOf = ({ re, im }) => over(z(50 + 50 * re, 50 * im), z(1 - re, -im));

export const textFile = (file) => decodeFile(path.basename(file), readFileSync(file));
export const readTouchstone = (file) => parseTouchstone(textFile(file));

/** The paths of any numbers within a value that are not finite. */
export function nonFinite(value, at = '') {
  if (typeof value === 'number') return Number.isFinite(value) ? [] : [at];
  if (typeof value === 'string') return /\bNaN\b|Infinity/.test(value) ? [at] : [];
  return value && typeof value === 'object'
    ? Object.entries(value).flatMap(([key, each]) => nonFinite(each, `${at}.${key}`))
    : [];
}
