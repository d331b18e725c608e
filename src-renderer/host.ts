import type { Host } from '../src-core/shell/host.ts';
import { browserHost } from './browser-host.ts';

/** Electron's preload provides one; anywhere else the browser stands in. */
export const host: Host = (globalThis as { duomatchHost?: Host }).duomatchHost ?? browserHost();
