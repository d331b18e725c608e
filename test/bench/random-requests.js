const LAMINATES = ['ro4350b-20mil', 'fr4-0.8mm', 'fr4-1.6mm'];

/** The nth of a run of dual-band jobs, which take the laminates in turn. */
export function randomRequest(n, elements, random) {
  const between = (low, high) => low + (high - low) * random();
  const f1Hz = between(0.7e9, 2.2e9);
  const loads = [0, 1].map(() => {
    const re = between(10, 150);
    return { re, im: re * between(-1.5, 1.5) };
  });
  return {
    f1Hz,
    f2Hz: f1Hz * between(1.3, 2.4),
    source: { loads },
    elements,
    substrate: LAMINATES[n % LAMINATES.length],
  };
}
