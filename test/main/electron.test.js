// The wiring, against a stand-in for Electron; and the real thing, where its binary is present.
import { EventEmitter } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { _electron } from 'playwright-core';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { CALL_CHANNEL, EVENT_CHANNEL } from '../../src-core/shell/host.ts';
import { Places } from '../../src-main/places.ts';
import { onDisk, readJson, remove, ROOT, scratch } from '../support/environment.js';

describe('the wiring', () => {
  const contents = Object.assign(new EventEmitter(), {
    mainFrame: { url: 'app://duomatch/' },
    send: vi.fn(),
    setWindowOpenHandler: vi.fn(),
  });
  const window = Object.assign(new EventEmitter(), {
    webContents: contents,
    loadURL: vi.fn(),
    setTitle: vi.fn(),
    setDocumentEdited: vi.fn(),
    destroy: vi.fn(),
    isDestroyed: () => false,
    reload: vi.fn(),
    isMinimized: () => true,
    restore: vi.fn(),
    focus: vi.fn(),
  });
  const session = { webRequest: {}, setSpellCheckerEnabled: () => {} };
  const seen = {};
  const dialog = { showOpenDialog: vi.fn(), showSaveDialog: vi.fn(), showErrorBox: vi.fn() };
  const app = Object.assign(new EventEmitter(), {
    setName() {},
    setDesktopName: (name) => (seen.desktopName = name),
    setAppUserModelId() {},
    setAboutPanelOptions: (options) => (seen.about = options),
    requestSingleInstanceLock: () => true,
    whenReady: async () => {},
    getPath: () => (seen.dataFolder = scratch()),
  });
  const call = (name, ...args) => seen[CALL_CHANNEL]({ sender: contents, senderFrame: contents.mainFrame }, name, args);
  const prevents = (emitter, name) => {
    const event = { preventDefault: vi.fn() };
    emitter.emit(name, event);
    return event.preventDefault.mock.calls.length > 0;
  };

  beforeAll(async () => {
    session.webRequest.onBeforeRequest = (filter) => (seen.filter = filter);
    session.setPermissionRequestHandler = session.setPermissionCheckHandler = (handler) => (seen.permitted = handler);
    vi.doMock('electron', () => ({
      app,
      session: { defaultSession: session },
      BrowserWindow: function (options) {
        seen.options = options;
        app.emit('web-contents-created', {}, contents);
        return window;
      },
      dialog,
      ipcMain: { handle: (channel, handler) => (seen[channel] = handler) },
      Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (seen.menu = menu) },
      protocol: { registerSchemesAsPrivileged: () => {}, handle: () => {} },
      contextBridge: { exposeInMainWorld: (_, bridge) => (seen.bridge = bridge) },
      ipcRenderer: { invoke: (_, name, args) => call(name, ...args) },
    }));
    await import('../../src-main/main.ts');
    await import('../../src-main/preload.ts');
    await vi.waitUntil(() => seen.menu);
  });

  it('isolates and sandboxes the page, and lets it go nowhere', () => {
    expect(seen.options.webPreferences).toMatchObject({
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    });
    expect(prevents(contents, 'will-navigate')).toBe(true);
    expect(seen.permitted()).toBe(false);
  });
  it('cancels every request but for the app’s own files', () => {
    const cancelled = [
      'app://duomatch/assets/a.js',
      'https://example.invalid/',
      'http://127.0.0.1/',
      'ws://127.0.0.1/',
      'file:///a',
    ].map((url) => {
      let answer;
      seen.filter({ url }, ({ cancel }) => (answer = cancel));
      return answer;
    });
    expect(cancelled).toEqual([false, true, true, true, true]);
  });
  it('answers the preload’s calls, and no other frame’s', async () => {
    expect(await seen.bridge.recent()).toEqual({ ok: true, value: [] });
    expect(() =>
      seen[CALL_CHANNEL]({ sender: contents, senderFrame: { url: 'app://duomatch/' } }, 'recent', []),
    ).toThrow('only the app');
  });
  it('sends menu commands, and asks before closing over unsaved work', async () => {
    const save = seen.menu.flatMap(({ submenu = [] }) => submenu).find(({ id }) => id === 'save');
    save.click();
    expect(save.accelerator).toBe('CmdOrCtrl+S');
    expect(contents.send.mock.lastCall).toEqual([EVENT_CHANNEL, { command: 'save' }]);
    expect(prevents(window, 'close')).toBe(false);
    await seen.bridge.describe('• Mine', true);
    expect(prevents(window, 'close')).toBe(true);
    expect(contents.send.mock.lastCall[1]).toEqual({ command: 'close' });
  });
  it('opens a project from the shell, before the page is ready and after', async () => {
    const open = (file) => app.emit('open-file', { preventDefault() {} }, file);
    open('early.duomatch');
    expect((await seen.bridge.startUp()).value.handle).toEqual(expect.any(String));
    open('late.duomatch');
    expect((await seen.bridge.reopen(contents.send.mock.lastCall[1].open)).problem.file).toMatch(/late\.duomatch$/);
  });
  it('asks again once a hung page has recovered', async () => {
    await seen.bridge.describe('• Mine', true);
    window.emit('unresponsive');
    expect(prevents(window, 'close')).toBe(false);
    window.emit('responsive');
    expect(prevents(window, 'close')).toBe(true);
  });
  it('reloads a page that is lost for any reason, but not for ever', () => {
    const lose = (reason) => contents.emit('render-process-gone', {}, { reason });
    for (const reason of ['killed', 'abnormal-exit', 'memory-eviction']) lose(reason);
    expect(window.reload).toHaveBeenCalledTimes(3);
    expect(dialog.showErrorBox).not.toHaveBeenCalled();
    lose('launch-failed');
    expect(window.reload).toHaveBeenCalledTimes(3);
    expect(dialog.showErrorBox.mock.calls[0][1]).toContain('launch-failed');
  });

  it('has no shortcut that an input method takes', () => {
    const accelerators = seen.menu.flatMap(({ submenu = [] }) =>
      submenu.flatMap(({ accelerator }) => accelerator ?? []),
    );
    expect(accelerators).toContain('CmdOrCtrl+Shift+S');
    expect(accelerators.filter((keys) => /Shift\+[UEF]$/.test(keys))).toEqual([]);
  });

  it('brings a minimised window back on a second launch, and opens a file that is given as a URL', async () => {
    const file = path.join(scratch(), 'my board é.duomatch');
    app.emit('second-instance', {}, ['duomatch-app', '--flag=a.duomatch', pathToFileURL(file).href], ROOT);
    expect(window.restore.mock.calls.length).toBe(1);
    expect(window.focus.mock.calls.length).toBe(1);
    expect((await seen.bridge.reopen(contents.send.mock.lastCall[1].open)).problem.file).toBe(file);
  });
  it('opens each dialog in the folder that the last was left in, in the next run too, while that exists', async () => {
    const first = onDisk({ name: 'a.s1p', text: '' });
    const second = scratch();
    dialog.showOpenDialog.mockResolvedValueOnce({ filePaths: [first] }).mockResolvedValue({ filePaths: [] });
    dialog.showSaveDialog.mockResolvedValue({ filePath: path.join(second, 'b.zip') });
    await seen.bridge.open('network');
    await seen.bridge.exportFile('board.zip', new Uint8Array(1));
    await seen.bridge.exportFolder({});
    await seen.bridge.open('project');
    const opened = [...dialog.showSaveDialog.mock.calls, ...dialog.showOpenDialog.mock.calls].map(
      ([, options]) => options.defaultPath,
    );
    expect(opened).toEqual([path.join(path.dirname(first), 'board.zip'), undefined, second, second]);
    expect(new Places(seen.dataFolder).lastFolder()).toBe(second);
    remove(second);
    expect(new Places(seen.dataFolder).lastFolder()).toBeUndefined();
  });
  it('has a version in About, and on Linux the name of its launcher', () => {
    expect(seen.about.applicationVersion).toBe(readJson(path.join(ROOT, 'package.json')).version);
    expect(seen.desktopName).toEqual(process.platform === 'linux' ? 'org.duomatch.app.desktop' : undefined);
  });
});

// Asking the electron package for its path would download it, so its own note of the download is read instead.
const note = path.join(ROOT, 'node_modules/electron/path.txt');
const binary = existsSync(note) && path.join(ROOT, 'node_modules/electron/dist', readFileSync(note, 'utf8').trim());
const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;

it.skipIf(!binary || !existsSync(binary) || !hasDisplay)('launches in Electron and shows the example', async () => {
  const app = await _electron.launch({
    executablePath: binary,
    args: [path.join(ROOT, 'dist/electron/main.js'), `--user-data-dir=${scratch()}`],
  });
  try {
    const page = await app.firstWindow();
    await page.getByText('Meets the goal').waitFor();
    expect(await page.evaluate(() => [globalThis.duomatchHost.kind, typeof globalThis.require])).toEqual([
      'desktop',
      'undefined',
    ]);
  } finally {
    await app.close();
  }
});
