import { partsOf, type Circuit } from '../../src-core/circuit/circuit.ts';
import { bendsOf } from '../../src-core/circuit/folds.ts';
import { describePart, partNumberOf } from '../../src-core/circuit/parts.ts';
import { withCircuit } from '../../src-core/project/revision.ts';
import type { Offer } from '../engine/search.ts';
import { editor } from './editor.svelte.ts';

const shapeOf = ({ components }: Circuit): string =>
  components
    .map(
      (each) =>
        `${each.kind} ${each.length} ${bendsOf(each).length} ${'width' in each ? each.width : ''} ${partsOf(each)
          .map((part) => partNumberOf(part) ?? describePart(part))
          .join()}`,
    )
    .join();

export function isChosen(offer: Offer): boolean {
  const { circuit } = editor.project;
  return (
    circuit !== undefined && circuit.seed?.topology === offer.topology && shapeOf(circuit) === shapeOf(offer.circuit)
  );
}

/** A circuit of the user's own is set aside, not dropped. */
export function choose(offer: Offer): void {
  if (!isChosen(offer)) editor.apply((project) => withCircuit(project, offer.circuit), 'candidate');
}
