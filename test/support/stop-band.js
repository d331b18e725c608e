// A kind of goal that the product has never heard of: rejection between Z0 ports, across a range.
import { db } from './rf.js';

const REJECTION = { name: 'rejection', label: 'Rejection', unit: 'dB', decimals: 1, upper: false };

export const stopBand = (fromHz, toHz, limit) => ({
  measure: REJECTION,
  plane: 'port',
  limit,
  origin: 'stated',
  frequencies: Array.from({ length: 21 }, (_, n) => fromHz + (n * (toHz - fromHz)) / 20),
  at: () => (response) => ({ value: -db(response.s.s21) }),
});
