import { isPad, type Board } from '../circuit/circuit.ts';
import { referencesOf } from '../circuit/netlist.ts';
import { electricalOf } from '../circuit/sizes.ts';
import type { SchematicPart } from './view.ts';

/** The circuit's symbols from the source to the load. `deviceName` is given for an amplifier. */
export function symbolsOf(board: Board, f1: number, deviceName?: string): SchematicPart[] {
  const allReferences = referencesOf(board.components);
  return board.components.toReversed().map((component): SchematicPart => {
    if (component.kind === 'device') return { kind: 'transistor', lines: ['Q1', deviceName ?? ''] };
    if (component.purpose === 'link' || component.purpose === 'launch') return { kind: 'pad', lines: [] };
    const values = {
      references: allReferences.get(component.id) ?? [],
      ...electricalOf(component, board.substrate, f1),
    };
    if (deviceName === undefined) return { kind: 'component', component, ...values };
    // An amplifier's many pads are left to the layout and the table, and its sections' names to their places.
    if (isPad(component) || component.purpose === 'feed') return { kind: 'pad', lines: [] };
    const role = component.role.replace(/^(?:In|Out)put (.)/, (_, first: string) => first.toUpperCase());
    return { kind: 'component', component: { ...component, role }, ...values };
  });
}
