import { contextBridge, ipcRenderer } from 'electron';
import { CALL_CHANNEL, EVENT_CHANNEL, type Host, type HostCalls, type HostEvent } from '../src-core/shell/host.ts';

const call = <Name extends keyof HostCalls>(name: Name) =>
  ((...args: unknown[]) => ipcRenderer.invoke(CALL_CHANNEL, name, args)) as HostCalls[Name];

const host: Host = {
  kind: 'desktop',
  open: call('open'),
  reopen: call('reopen'),
  saveProject: call('saveProject'),
  exportFile: call('exportFile'),
  exportFolder: call('exportFolder'),
  recent: call('recent'),
  keepRecovery: call('keepRecovery'),
  startUp: call('startUp'),
  describe: call('describe'),
  close: call('close'),
  listen: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_, event: HostEvent) => listener(event)),
};

contextBridge.exposeInMainWorld('duomatchHost', host);
