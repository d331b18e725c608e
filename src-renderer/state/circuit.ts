// What the user does to the circuit.
import { isStrip, type Strip } from '../../src-core/circuit/circuit.ts';
import type { Outcome } from '../../src-core/outcome.ts';
import { cleared, edited, type Edit } from '../../src-core/project/editing.ts';
import type { Project } from '../../src-core/project/project.ts';
import type { ElementKind } from '../../src-core/synthesis/network.ts';
import { editor } from './editor.svelte.ts';
import { ui } from './ui.svelte.ts';

/** Goes on to the next project, or tells the user why not. */
export function change(next: (project: Project) => Project): void {
  const problem = editor.apply(next);
  if (problem) ui.take({ ok: false, problem });
}

/** Has the worker rework the circuit, and takes the result unless the project has changed meanwhile. */
export async function rework(activity: string, work: (project: Project) => Promise<Outcome<Project>>): Promise<void> {
  const { project, revision } = editor;
  const next = ui.take(await ui.during(activity, work(project)));
  if (next && editor.revision === revision) change(() => next);
}

/** For a field, which shows the reason beside itself. Steps of one `control` merge into one to undo. */
export const editCircuit = (edit: Edit, control = ''): string | undefined =>
  editor.apply((project) => edited(project, edit), control)?.message;

export const reshape = (edit: Edit): void => change((project) => edited(project, edit));

/** From the source to the load, as the schematic has them. */
const strips = (): Strip[] => editor.project.circuit?.components.filter(isStrip).reverse() ?? [];

export const stripNamed = (id?: string): Strip | undefined => strips().find((strip) => strip.id === id);

export const isMovable = (id: string): boolean => stripNamed(id)?.purpose === 'matching';

/** Beside the selected strip, on the side away from the device, and selects it. With no circuit yet, it begins one. */
export function addStrip(kind: ElementKind): void {
  const before = strips();
  change((project) =>
    edited(project.circuit ? project : cleared(project), { action: 'add', kind, after: ui.selected }),
  );
  const added = strips().find(({ id }) => isMovable(id) && !before.some((old) => old.id === id));
  ui.selected = added?.id ?? ui.selected;
}

/** The strip to the left of another (−1) or to its right (1). */
export const neighbour = (id: string, step: number): Strip | undefined =>
  strips()[strips().findIndex((strip) => strip.id === id) + step];

export function shiftStrip(id: string, step: number): void {
  const other = neighbour(id, step);
  if (other) reshape({ action: 'move', id, placeOf: other.id });
}

/** Selects what then stands nearest. */
export function removeStrip(id: string): void {
  const next = [1, -1].map((step) => neighbour(id, step)).find((other) => other && isMovable(other.id));
  reshape({ action: 'remove', id });
  if (!stripNamed(id)) ui.selected = next?.id;
}
