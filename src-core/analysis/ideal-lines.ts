import type { Analysis } from '../goals/goal.ts';
import { toScattering } from '../rf/two-port.ts';
import { networkMatrix, type Element } from '../synthesis/network.ts';

/** Lossless lines that meet at points. Their angles are given at `f1`. */
export const idealAnalysis =
  (elements: readonly Element[], f1: number, z0: number): Analysis =>
  (frequencies) =>
    frequencies.map((hz) => ({ s: toScattering(networkMatrix(elements, hz / f1), z0) }));
