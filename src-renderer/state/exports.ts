import type { Files } from '../../src-core/exporters/folder.ts';
import { sentence } from '../../src-core/units/format.ts';
import { engine } from '../engine/client.ts';
import { host } from '../host.ts';
import { fileStem } from './documents.ts';
import { editor } from './editor.svelte.ts';
import { results } from './results.svelte.ts';
import { ui } from './ui.svelte.ts';

export async function saveAs(suffix: string, content: Uint8Array | string): Promise<void> {
  const name = fileStem() + suffix;
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  if (ui.take(await host.exportFile(name, bytes))) ui.tell(`Exported ${name}`);
}

/** The files of the board on show. One that breaks a rule, misses its goal or is in doubt goes to fabrication only once confirmed. */
async function currentFiles(forFabrication: boolean): Promise<Files | undefined> {
  const [field] = ui.unfinished.values();
  if (field !== undefined) {
    return void ui.tell(`Finish or correct “${field}” first: the board on show was not made from it.`, true);
  }
  if (results.stale) return void ui.tell('There is no board to export yet.', true);
  const made = ui.take(await engine.files(editor.project));
  if (made && forFabrication && (!made.met || made.doubt || made.footprintDoubt)) {
    const missed = made.broken.length ? 'This board breaks the design rules' : 'This board misses its goal';
    const doubted = made.doubt ? 'This board is not verified' : 'The footprint is not confirmed';
    const faults = [
      ...made.broken,
      made.met ? undefined : made.shortfall,
      made.doubt && `${sentence(made.doubt)}: let the field solver verify it first.`,
      made.footprintDoubt,
    ].filter((fault) => fault !== undefined);
    const answer = await ui.ask(made.met ? doubted : missed, faults, ['Cancel', 'Export anyway']);
    if (answer !== 'Export anyway') return undefined;
  }
  return made?.files;
}

export async function exportZip(): Promise<void> {
  const files = await currentFiles(true);
  if (files) await saveAs('.zip', await engine.zip(files));
}

export async function exportFolder(): Promise<void> {
  const files = await currentFiles(true);
  if (files && ui.take(await host.exportFolder(files))) ui.tell(`Exported ${Object.keys(files).length} files`);
}

export async function exportReport(): Promise<void> {
  const files = await currentFiles(false);
  if (files) await saveAs('-report.html', files['report.html']);
}
