import type { Element } from '../../src-core/synthesis/network.ts';
import type { Offer } from '../engine/engine.ts';
import { editor } from './editor.svelte.ts';

const same = (a: Element, b?: Element): boolean =>
  a.kind === b?.kind && Math.abs(a.ohms - b.ohms) + Math.abs(a.degrees - b.degrees) < 1e-6;

export function isChosen({ network }: Offer): boolean {
  const chosen = editor.project.chosen?.network;
  if (chosen?.topology !== network.topology || chosen.elements.length !== network.elements.length) return false;
  return network.elements.every((element, n) => same(element, chosen.elements[n]));
}

/** A measurement belongs to the board that it was made on, so it does not carry over. */
export function choose(offer: Offer): void {
  if (!isChosen(offer))
    editor.edit(
      (project) =>
        Object.assign(project, { chosen: { network: offer.network, board: offer.board }, measured: undefined }),
      'candidate',
    );
}
