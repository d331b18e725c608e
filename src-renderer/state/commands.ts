import type { Outcome } from '../../src-core/outcome.ts';
import type { Project } from '../../src-core/project/project.ts';
import { MENUS, type CommandId, type ExampleId, type MenuEntry } from '../../src-core/shell/commands.ts';
import { engine } from '../engine/client.ts';
import { host } from '../host.ts';
import { closeWindow, openExample, openFrom, save, startNew } from './documents.ts';
import { editor } from './editor.svelte.ts';
import { exportFolder, exportReport, exportZip } from './exports.ts';
import { openPull, openTouchstone } from './imports.ts';
import { ui } from './ui.svelte.ts';

/** Has the worker rework the board, and takes the result unless the project has changed meanwhile. */
export async function rework(
  activity: string,
  work: (project: Project) => Promise<Outcome<Partial<Project>>>,
): Promise<void> {
  const { project, revision } = editor;
  const changes = editor.hasBoard ? ui.take(await ui.during(activity, work(project))) : undefined;
  if (changes && editor.revision === revision) editor.edit((draft) => Object.assign(draft, changes));
}

const ACTIONS: Record<Exclude<CommandId, `example:${string}`>, () => unknown> = {
  new: startNew,
  open: () => openFrom(host.open('project')),
  save: () => save(),
  'save-as': () => save(true),
  'import-touchstone': () => openTouchstone('main'),
  'import-pull': openPull,
  'export-zip': exportZip,
  'export-folder': exportFolder,
  'export-report': exportReport,
  undo: () => editor.undo(),
  redo: () => editor.redo(),
  retune: () => rework('Tuning', (project) => engine.retune(project)),
  pin: () => editor.edit((project) => (project.pinned = project.pinned ? undefined : project.chosen)),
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
