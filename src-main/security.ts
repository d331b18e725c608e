import type { IpcMainInvokeEvent, Session, WebContents, WebPreferences } from 'electron';

export const SCHEME = 'app';
export const PAGE_URL = `${SCHEME}://duomatch/`;

export const SAFE_PREFERENCES: WebPreferences = {
  contextIsolation: true,
  sandbox: true,
  nodeIntegration: false,
  webviewTag: false,
  // The spell checker would download dictionaries.
  spellcheck: false,
};

/** No request leaves the app's own files, and no permission is given. */
export function lockSession(session: Session): void {
  const own = [PAGE_URL, `blob:${PAGE_URL}`, 'data:', 'devtools:'];
  session.webRequest.onBeforeRequest(({ url }, respond) =>
    respond({ cancel: !own.some((start) => url.startsWith(start)) }),
  );
  session.setPermissionRequestHandler((_contents, _permission, respond) => respond(false));
  session.setPermissionCheckHandler(() => false);
  session.setSpellCheckerEnabled(false);
}

export function lockContents(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
}

export const isFromPage = ({ sender, senderFrame }: IpcMainInvokeEvent, page: WebContents): boolean =>
  sender === page && senderFrame === page.mainFrame && senderFrame.url === PAGE_URL;
