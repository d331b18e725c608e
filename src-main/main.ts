// Electron's wiring, and nothing else.
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { app, BrowserWindow, dialog, ipcMain, Menu, protocol, session } from 'electron';
import { CALL_CHANNEL, EVENT_CHANNEL, FILE_TYPES, type HostEvent } from '../src-core/shell/host.ts';
import { VERSION } from '../src-core/version.ts';
import { readAsset } from './assets.ts';
import { createHandler, type Shell } from './handlers.ts';
import { APP_ID, COPYRIGHT, DESKTOP_NAME } from './identity.ts';
import { projectIn } from './launch.ts';
import { menuTemplate } from './menu.ts';
import { Places } from './places.ts';
import { reloaderOf } from './reloading.ts';
import { isFromPage, lockContents, lockSession, PAGE_URL, SAFE_PREFERENCES, SCHEME } from './security.ts';

let startFile = projectIn(process.argv, process.cwd());
let openInPage: ((file: string) => void) | undefined;

function openFromShell(file?: string): void {
  if (file && openInPage) openInPage(file);
  else startFile = file ?? startFile;
}

async function openWindow(): Promise<void> {
  const dataFolder = app.getPath('userData');
  mkdirSync(dataFolder, { recursive: true });
  const places = new Places(dataFolder);
  lockSession(session.defaultSession);
  protocol.handle(SCHEME, async ({ url }) => {
    const { body, ...init } = await readAsset(path.join(import.meta.dirname, '../web'), url);
    return new Response(body, init);
  });

  const webPreferences = { ...SAFE_PREFERENCES, preload: path.join(import.meta.dirname, 'preload.cjs') };
  const window = new BrowserWindow({ width: 1500, height: 920, minWidth: 1100, minHeight: 640, webPreferences });
  const send = (event: HostEvent) => window.webContents.send(EVENT_CHANNEL, event);
  const buildMenu = () =>
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(places.recent(), send, process.platform === 'darwin')));
  let unsaved = false;
  let isHung = false;

  const shell: Shell = {
    async chooseFiles(kind, defaultPath) {
      const filters = [FILE_TYPES[kind], { name: 'All files', extensions: ['*'] }];
      return (
        await dialog.showOpenDialog(window, {
          defaultPath,
          filters,
          properties: kind === 'project' ? ['openFile'] : ['openFile', 'multiSelections'],
        })
      ).filePaths;
    },
    async chooseSavePath(defaultPath) {
      const extension = path.extname(defaultPath).slice(1);
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath,
        filters: [{ name: extension, extensions: [extension] }],
        properties: ['showOverwriteConfirmation', 'createDirectory'],
      });
      return canceled ? undefined : filePath;
    },
    chooseFolder: async (defaultPath) =>
      (await dialog.showOpenDialog(window, { defaultPath, properties: ['openDirectory', 'createDirectory'] }))
        .filePaths[0],
    describe(title, modified) {
      unsaved = modified;
      window.setTitle(title);
      window.setDocumentEdited(modified);
    },
    recentChanged: buildMenu,
    takeStartFile() {
      openInPage = (file) => send({ open: places.grant(file).handle });
      const file = startFile;
      startFile = undefined;
      return file;
    },
    close: () => window.destroy(),
  };
  const handler = createHandler(shell, places, dataFolder);
  ipcMain.handle(CALL_CHANNEL, (event, name: unknown, args: unknown) => {
    if (!isFromPage(event, window.webContents)) throw new Error('only the app’s page may call');
    return handler(name, args);
  });

  window.on('close', (event) => {
    if (!unsaved || isHung) return;
    event.preventDefault();
    send({ command: 'close' });
  });
  // A page that has hung or died cannot ask about unsaved work; the recovery file holds it.
  window.on('unresponsive', () => (isHung = true));
  window.on('responsive', () => (isHung = false));
  const onLoss = reloaderOf(
    () => window.reload(),
    (reason) => {
      const advice = 'Any unsaved work comes back when Duomatch next starts.';
      dialog.showErrorBox('Duomatch must close', `Its window keeps failing (${reason}). ${advice}`);
      window.destroy();
    },
  );
  window.webContents.on('render-process-gone', (_, { reason }) => {
    unsaved = false;
    isHung = false;
    if (!window.isDestroyed()) onLoss(reason);
  });
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  buildMenu();
  await window.loadURL(PAGE_URL);
}

// Run from a checkout, the app would otherwise keep its data under Electron's own name.
app.setName('Duomatch');
if (process.platform === 'linux') app.setDesktopName(DESKTOP_NAME);
if (process.platform === 'win32') app.setAppUserModelId(APP_ID);
// Linux shows only what is set here.
app.setAboutPanelOptions({ applicationName: 'Duomatch', applicationVersion: VERSION, copyright: COPYRIGHT });
if (app.requestSingleInstanceLock()) {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
  app.on('web-contents-created', (_, contents) => lockContents(contents));
  app.on('second-instance', (_, args, folder) => openFromShell(projectIn(args, folder)));
  app.on('open-file', (event, file) => {
    event.preventDefault();
    openFromShell(file);
  });
  app.on('window-all-closed', () => app.quit());
  app
    .whenReady()
    .then(openWindow)
    .catch((error: unknown) => {
      console.error(error);
      app.exit(1);
    });
} else app.quit();
