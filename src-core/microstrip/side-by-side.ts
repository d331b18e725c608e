// Two chip parts side by side across one gap. A current can go round them, and that loop resonates with a capacitor in it.
import { mutualOf } from './mutual.ts';
import type { Substrate } from './substrate.ts';

/**
 * The length of odd-mode line that the sideways turn of the current in the pads amounts to, as a share of the parts' pitch.
 * It is fitted to the field solver, for 0402 to 0805 on 0.5 to 1.6 mm.
 */
const SIDEWAYS_SHARE = 0.55;

/** What to add to each part's own inductance, and to the path that they share. */
export function sideBySideHenries(
  { gap, padWidth }: { gap: number; padWidth: number },
  pitch: number,
  substrate: Substrate,
): { each: number; shared: number } {
  const [own, mutual] = [0, pitch].map((apart) => mutualOf([padWidth, padWidth], apart, substrate).henries);
  const sideways = SIDEWAYS_SHARE * pitch * (own - mutual);
  // The pads are modelled as lines, which already hold the turn of a current that divides evenly.
  return { each: sideways - mutual * gap, shared: mutual * gap - sideways / 2 };
}
