// Bringing data files in. A file is read in full before the project is touched, so a bad one changes nothing.
import type { VendorSlot } from '../../src-core/amplifier/settings.ts';
import type { PullHints } from '../../src-core/importers/pull/index.ts';
import { attemptAsync } from '../../src-core/outcome.ts';
import type { Project } from '../../src-core/project/project.ts';
import { formatHz } from '../../src-core/units/format.ts';
import { isProjectName, readBrowserFile } from '../browser-host.ts';
import { engine, handOver } from '../engine/client.ts';
import { host } from '../host.ts';
import { openFrom } from './documents.ts';
import { editor } from './editor.svelte.ts';
import { ui } from './ui.svelte.ts';

/** What a Touchstone file is for. `main` is the load, or in an amplifier the transistor. */
export type TouchstoneUse = 'main' | 'measured' | VendorSlot;

interface Taken {
  key: string;
  name: string;
  isTouchstone: boolean;
}

async function take(files: { name: string; bytes: Uint8Array | string }[] = []): Promise<Taken[]> {
  const taken: Taken[] = [];
  for (const { name, bytes } of files) {
    const file = ui.take(
      await ui.during(`Reading ${name}`, engine.take(name, typeof bytes === 'string' ? bytes : handOver(bytes))),
    );
    if (!file) return [];
    taken.push(file);
  }
  return taken;
}

async function useTouchstone({ key, name }: Taken, use: TouchstoneUse): Promise<void> {
  const found = ui.take(await ui.during(`Reading ${name}`, engine.touchstone(key)));
  if (!found) return;
  const isLoad = use === 'main' && editor.project.mode === 'match';
  if (!isLoad && found.ports !== 2)
    return ui.tell(`${name}: a two-port is needed here, and this is a ${found.ports}-port`, true);
  editor.edit((project) => {
    project.files[key] = { name, text: '' };
    if (isLoad)
      Object.assign(project, {
        loadKind: 'touchstone',
        touchstone: { file: key, port: Math.min(project.touchstone.port, found.ports) },
      });
    else if (use === 'main') project.amplifier.device = key;
    else if (use === 'measured') project.measured = key;
    else project.amplifier.parts.vendor[use] = { file: key, name: name.replace(/\.\w+$/, '') };
  });
  ui.tell(
    `${name}: ${found.ports}-port, ${found.points} points from ${formatHz(found.fromHz)} to ${formatHz(found.toHz)}`,
  );
}

export const confirmHints = (key: string, name: string, hints: PullHints): Promise<PullHints | undefined> =>
  new Promise((resolve) => {
    const answer = (confirmed?: PullHints) => {
      ui.pending = undefined;
      resolve(confirmed);
    };
    ui.pending = { key, name, hints, answer };
  });

async function usePull(files: Taken[]): Promise<void> {
  const added: Project['pull']['files'] = [];
  for (const { key, name } of files) {
    const preview = ui.take(await ui.during(`Reading ${name}`, engine.preview(key, {})));
    const hints = preview && (preview.questions.length || preview.problem ? await confirmHints(key, name, {}) : {});
    if (!hints) return;
    added.push({ file: key, hints });
  }
  if (!added.length) return;
  const { pull } = editor.project;
  const all = [...pull.files.filter(({ file }) => !added.some((each) => each.file === file)), ...added];
  const contents = ui.take(
    await ui.during('Reading the sweeps', engine.pullContents({ ...editor.project, pull: { ...pull, files: all } })),
  );
  if (!contents) return;
  const { frequencies, sides } = contents;
  editor.edit((project) => {
    for (const { key, name } of files) project.files[key] = { name, text: '' };
    project.pull.files = all;
    if (project.mode === 'match') project.loadKind = 'loadpull';
    else project.amplifier.output = 'loadpull';
    if (sides.length && !sides.includes(project.pull.side)) project.pull.side = sides[0];
    // Data at as many frequencies as there are bands says which bands are meant.
    if (frequencies.length === project.bands.length) project.bands.forEach((band, n) => (band.hz = frequencies[n]));
  });
  if (sides.length) ui.plotTab = 'Contours';
  ui.tell(
    `Load-pull data at ${frequencies.slice(0, 8).map(formatHz).join(', ')}${frequencies.length > 8 ? ' and more' : ''}`,
  );
}

export async function openTouchstone(use: TouchstoneUse): Promise<void> {
  const [file] = await take(ui.take(await host.open('touchstone')));
  if (file) await useTouchstone(file, use);
}

export const openPull = async (): Promise<void> => usePull(await take(ui.take(await host.open('loadpull'))));

export const pastePull = async (text: string): Promise<void> =>
  usePull(await take([{ name: 'Pasted table', bytes: text }]));

export async function dropFiles(dropped: File[]): Promise<void> {
  const reading = attemptAsync(() => Promise.all(dropped.map(readBrowserFile)));
  if (dropped.length === 1 && isProjectName(dropped[0].name)) return openFrom(reading);
  const files = await take(ui.take(await reading));
  if (!files.some(({ isTouchstone }) => isTouchstone)) return usePull(files);
  if (files.length > 1) return ui.tell('Drop one Touchstone file at a time.', true);
  await useTouchstone(files[0], ui.plotTab === 'Measured' ? 'measured' : 'main');
}
