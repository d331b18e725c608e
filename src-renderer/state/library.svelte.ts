// The user's own parts, which outlast a project and a run of the app.
import type { GivenFile } from '../../src-core/importers/archives/index.ts';
import { attemptAsync } from '../../src-core/outcome.ts';
import type { Chip } from '../../src-core/parts/chip.ts';
import { libraryOf } from '../../src-core/project/parts.ts';
import { readBrowserFile } from '../browser-host.ts';
import { engine } from '../engine/client.ts';
import { keep, load } from '../storage.ts';
import { editor } from './editor.svelte.ts';
import { ui } from './ui.svelte.ts';

/** In a folder, other files are passed over. */
const PART_FILE = /\.(s2p|ts|mdi?f|zip)$/i;

class OwnParts {
  /** Absent while the user has none. */
  found = $state.raw<{ key: string; chips: Chip[]; notes: string[] }>();
  /** Settles once those of the last run are back. */
  readonly ready = load('parts').then((files) => files && this.read(files));
  private files: GivenFile[] = [];

  /** What the open project chooses from. */
  get chips(): readonly Chip[] {
    return libraryOf(editor.project, this.found?.chips);
  }

  private async read(files: GivenFile[]): Promise<boolean> {
    const found = ui.take(await engine.useParts(files));
    if (found) {
      this.found = found;
      this.files = files;
    }
    return found !== undefined;
  }

  async add(chosen: File[]): Promise<void> {
    const wanted = chosen.filter(({ name, webkitRelativePath }) => !webkitRelativePath || PART_FILE.test(name));
    const reading = () =>
      Promise.all(
        wanted.map(async (file) => ({
          name: file.webkitRelativePath || file.name,
          content: (await readBrowserFile(file)).bytes,
        })),
      );
    const given = ui.take(await attemptAsync(reading));
    // The new files are read alone first, so that a wrong one is refused and not just noted among the others.
    if (!given || !ui.take(await ui.during('Reading the parts', engine.checkParts(given)))) return;
    const kept = this.files.filter(({ name }) => !given.some((each) => each.name === name));
    if (!(await ui.during('Reading the parts', this.read([...kept, ...given])))) return;
    await keep('parts', this.files).catch(() =>
      ui.tell('The parts could not be stored, and last for this run only.', true),
    );
    editor.edit(({ synthesis }) => (synthesis.library = this.found?.key));
  }

  async forget(): Promise<void> {
    this.found = undefined;
    this.files = [];
    await Promise.all([engine.forgetParts(), keep('parts', undefined).catch(() => undefined)]);
    editor.edit(({ synthesis }) => (synthesis.library = undefined));
  }
}

export const ownParts = new OwnParts();
