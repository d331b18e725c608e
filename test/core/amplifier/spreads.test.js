// A stabiliser that works only at its own resonance, on a synthetic device.
import { expect, it } from 'vitest';
import { bareAmplifier, peakyDevice, resultFor, TRAP_HZ, tunedDamper } from '../../support/bare-amplifiers.js';

const summaryWith = (damper) => resultFor(bareAmplifier(peakyDevice(), 1.5e9, damper)).summary;

it('is stable as drawn, and loses at a corner', () => {
  const { stability, verdict } = summaryWith(tunedDamper(1.5e-9));
  expect(stability.leastMu).toBeGreaterThan(1);
  expect(stability.highestLoopGain).toBeLessThan(1);
  expect(stability.cornerMu).toBeLessThan(1);
  expect(verdict.goals.every(({ met }) => met)).toBe(true);
  expect(verdict.met).toBe(false);
});

it('does lose when it is drawn with parts of 30 % less inductance', () => {
  const { stability } = summaryWith(tunedDamper(1.05e-9));
  expect(stability.leastMu).toBeLessThan(1);
  expect(stability.atHz / TRAP_HZ).toBeCloseTo(1, 1);
});

it('holds at every corner where little of the resonance is the parts’ own inductance', () => {
  const { stability, verdict } = summaryWith(tunedDamper(0.1e-9, 1.1e-12));
  expect(stability.cornerMu).toBeGreaterThan(1);
  expect(verdict.met).toBe(true);
});
