import { refuse } from '../../src-core/outcome.ts';
import { boardOf } from '../../src-core/project/project.ts';
import { cleared } from '../../src-core/project/editing.ts';
import { held, withCircuit } from '../../src-core/project/revision.ts';
import { MENUS, type CommandId, type ExampleId, type MenuEntry } from '../../src-core/shell/commands.ts';
import { engine } from '../engine/client.ts';
import { host } from '../host.ts';
import { change, foldInto, rework } from './circuit.ts';
import { closeWindow, openExample, openFrom, save, startNew } from './documents.ts';
import { editor } from './editor.svelte.ts';
import { exportFolder, exportReport, exportZip } from './exports.ts';
import { openNetwork, openPull } from './imports.ts';
import { solver } from './solver.svelte.ts';
import { ui } from './ui.svelte.ts';

const ACTIONS: Record<Exclude<CommandId, `example:${string}`>, () => unknown> = {
  new: startNew,
  open: () => openFrom(host.open('project')),
  save: () => save(),
  'save-as': () => save(true),
  'import-network': () => openNetwork('main'),
  'import-pull': openPull,
  'export-zip': exportZip,
  'export-folder': exportFolder,
  'export-report': exportReport,
  undo: () => editor.undo(),
  redo: () => editor.redo(),
  optimise: () => rework('Optimising', (project) => engine.optimise(project)),
  fold: () => foldInto(),
  verify: () => solver.run(false),
  correct: () => solver.run(true),
  'pi-section': () => rework('Laying out', (project) => engine.piSection(project)),
  clear: () => change(cleared),
  redesign: () => change((project) => withCircuit(project, undefined)),
  hold: () => change(held),
  pin: () =>
    change((project) => {
      if (project.mode === 'amplifier') refuse('only a matching network can be pinned');
      return { ...project, pinned: project.pinned ? undefined : boardOf(project) };
    }),
  unit: () => (ui.unit = ui.unit === 'mm' ? 'mil' : 'mm'),
  theme: () => (ui.dark = !ui.dark),
  calculator: () => (ui.plotTab = 'Calculator'),
  close: closeWindow,
};

const isAsking = (): boolean => Boolean(ui.prompt ?? ui.pending) || ui.pasting;

export function runCommand(id: CommandId): void {
  if (isAsking() && id !== 'close') return;
  if (id.startsWith('example:')) void openExample(id.slice('example:'.length) as ExampleId);
  else ACTIONS[id as keyof typeof ACTIONS]();
}

export const openRecent = (handle: string): void => void openFrom(host.reopen(handle));

export function listenForCommands(): void {
  host.listen((event) => ('command' in event ? runCommand(event.command) : openRecent(event.open)));
  addEventListener('unhandledrejection', ({ reason }) =>
    ui.tell(`Duomatch met a fault of its own; your project is unchanged. ${String(reason)}`, true),
  );
  // On the desktop the native menu has the shortcuts.
  if (host.kind === 'desktop') return;
  addEventListener('keydown', (event) => {
    const keys = `${event.shiftKey ? 'Shift+' : ''}${event.key?.toUpperCase()}`;
    const entry = Object.values<readonly MenuEntry[]>(MENUS)
      .flat()
      .find((each) => each.keys === keys);
    if (!entry || !(event.ctrlKey || event.metaKey) || event.altKey || isAsking()) return;
    event.preventDefault();
    runCommand(entry.id as CommandId);
  });
}
