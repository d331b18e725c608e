// The real main-process handlers, with dialogs answered by the test, bridged into a Chromium page.
import { createHandler } from '../../src-main/handlers.ts';
import { menuTemplate } from '../../src-main/menu.ts';
import { Places } from '../../src-main/places.ts';

/** Each dialog takes the next of `answers`, and is cancelled if there is none. */
export function fakeShell() {
  const shell = {
    answers: [],
    closed: false,
    chooseFiles: async () => [shell.answers.shift() ?? []].flat(),
    chooseSavePath: async () => shell.answers.shift(),
    chooseFolder: async () => shell.answers.shift(),
    describe: (title, modified) => void Object.assign(shell, { title, modified }),
    recentChanged() {},
    takeStartFile: () => shell.startFile,
    close: () => void (shell.closed = true),
  };
  return shell;
}

/** Electron's IPC delivers any Buffer as a plain Uint8Array. */
function plain(value) {
  if (value instanceof Uint8Array) return new Uint8Array(value);
  if (Array.isArray(value)) return value.map(plain);
  return value && typeof value === 'object'
    ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, plain(each)]))
    : value;
}

export async function bridgeDesktop(context, dataFolder) {
  const shell = fakeShell();
  const places = new Places(dataFolder);
  const handler = createHandler(shell, places, dataFolder);
  await context.exposeFunction('callMain', async (name, args) => plain(await handler(name, args)));
  await context.addInitScript(() => {
    const own = { kind: 'desktop', listen: (listener) => (window.sendToPage = listener) };
    window.duomatchHost = new Proxy(own, { get: (_, name) => own[name] ?? ((...args) => window.callMain(name, args)) });
  });
  /** Clicks an item of the native menu's template. */
  function clickMenu(page, label) {
    let event;
    const flatten = (items) => items.flatMap((item) => [item, ...flatten(item.submenu ?? [])]);
    flatten(menuTemplate(places.recent(), (sent) => (event = sent), false))
      .find((item) => item.label?.startsWith(label))
      .click();
    return page.evaluate((sent) => window.sendToPage(sent), event);
  }
  return { shell, clickMenu };
}
