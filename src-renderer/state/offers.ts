import { isSameBuild } from '../../src-core/circuit/sameness.ts';
import { PAPER_PI } from '../../src-core/project/session.ts';
import { withCircuit } from '../../src-core/project/set-aside.ts';
import { engine } from '../engine/client.ts';
import type { Offer } from '../engine/search.ts';
import { rework } from './circuit.ts';
import { editor } from './editor.svelte.ts';
import { results } from './results.svelte.ts';

export function isChosen(offer: Offer): boolean {
  const { circuit } = editor.project;
  return circuit !== undefined && circuit.seed?.topology === offer.topology && isSameBuild(circuit, offer.circuit);
}

/** A kept board is set aside for it. Any matching network but the best is taken as a wish for its topology. */
export function choose(offer: Offer): void {
  if (isChosen(offer)) return;
  const preference = editor.project.mode === 'match' && offer !== results.offers[0] ? offer.topology : undefined;
  editor.apply((project) => withCircuit(project, offer.circuit), 'candidate', { preference });
}

export const choosePiSection = (): Promise<void> =>
  rework('Laying out', (project) => engine.withPiSection(project), { choice: { preference: PAPER_PI } });
