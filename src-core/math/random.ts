/** Uniform numbers in [0, 1), the same for the same seed: a Weyl sequence through the MurmurHash3 finaliser. */
export function seededRandom(seed: number): () => number {
  let state = Math.imul(seed | 0, 0x2c1b3c6d);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** A standard normal number, by the Box-Muller transform. */
export function normal(random: () => number): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

export type Random = () => number;

export const oneOf = <T>(items: readonly T[], random: Random): T => items[Math.floor(random() * items.length)];

/** Evenly by ratio, between two positive limits. */
export const byRatio = ([low, high]: readonly number[], random: Random): number => low * (high / low) ** random();
