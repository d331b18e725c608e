// The Host where there is no Electron: file pickers, downloads, and the browser's own storage.
import { checkFileSize, MAX_PROJECT_BYTES } from '../src-core/importers/text.ts';
import { attemptAsync, refuse } from '../src-core/outcome.ts';
import { FILE_TYPES, type FileKind, type Host, type OpenedFile } from '../src-core/shell/host.ts';
import { keep, load } from './storage.ts';

export const isProjectName = (name: string): boolean => /\.duomatch$/i.test(name);

export async function readBrowserFile(file: File): Promise<OpenedFile> {
  const { name, size } = file;
  checkFileSize(name, size, isProjectName(name) ? MAX_PROJECT_BYTES : undefined);
  const content = await file.arrayBuffer().catch(() => refuse('cannot be read', { file: name }));
  return { name, bytes: new Uint8Array(content) };
}

function pick(kind: FileKind): Promise<File[]> {
  const accept = FILE_TYPES[kind].extensions.map((extension) => `.${extension}`).join();
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple: kind !== 'project' });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

function download(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([new Uint8Array(bytes)]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function remember(file: OpenedFile): Promise<void> {
  const others = ((await load('recent')) ?? []).filter(({ name }) => name !== file.name);
  await keep('recent', [file, ...others].slice(0, 5)).catch(() => undefined);
}

const done = <T>(value: T) => Promise.resolve({ ok: true as const, value });

export function browserHost(): Host {
  let unsaved = false;
  addEventListener('beforeunload', (event) => unsaved && event.preventDefault());
  return {
    kind: 'browser',
    open: (kind) =>
      attemptAsync(async () => {
        const files = await Promise.all((await pick(kind)).map(readBrowserFile));
        if (kind === 'project' && files.length) await remember(files[0]);
        return files;
      }),
    reopen: (handle) =>
      attemptAsync(async () => [
        (await load('recent'))?.find(({ name }) => name === handle) ?? refuse('it is no longer kept', { file: handle }),
      ]),
    async saveProject(suggested, bytes, name = suggested) {
      download(name, bytes);
      await remember({ name, bytes });
      return done({ handle: name, name });
    },
    exportFile(name, bytes) {
      download(name, bytes);
      return done(true);
    },
    exportFolder: () =>
      attemptAsync(() => Promise.resolve().then(() => refuse('a browser cannot write a folder: export the zip'))),
    recent: async () => done(((await load('recent')) ?? []).map(({ name }) => ({ handle: name, name }))),
    keepRecovery: (bytes) =>
      attemptAsync(
        async () =>
          void (await keep('recovery', bytes).catch(() => refuse('the browser’s storage is full or turned off'))),
      ),
    startUp: async () => done({ recovered: await load('recovery') }),
    describe(title, modified) {
      document.title = title;
      unsaved = modified;
      return done(undefined);
    },
    close: () => done(undefined),
    listen: () => undefined,
  };
}
