import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { CONTENT_POLICY } from '../src-core/shell/host.ts';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

export interface Asset {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer> | string;
}

/** One of the page's own files, for the desktop's app: scheme and for the loopback server. */
export async function readAsset(root: string, url: string): Promise<Asset> {
  const { pathname } = new URL(url, 'http://localhost');
  const name = pathname === '/' ? '/index.html' : pathname;
  const type = /^(\/[\w-][\w.-]*)+$/.test(name) ? TYPES[path.extname(name)] : undefined;
  const body = type && (await readFile(path.join(root, name)).catch(() => undefined));
  if (!type || !body) return { status: 404, headers: { 'content-type': 'text/plain' }, body: 'Not found' };
  const policy = `${CONTENT_POLICY}; frame-ancestors 'none'`;
  return {
    status: 200,
    headers: { 'content-type': type, 'content-security-policy': policy, 'x-content-type-options': 'nosniff' },
    body,
  };
}
