import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { readAsset } from './assets.ts';

/** Serves the built page on the loopback address, at `port` if that is free and else at any. */
export async function servePage(root: string, port = 0): Promise<{ url: string; server: Server }> {
  const server = createServer((request, response) => {
    readAsset(root, request.url ?? '/').then(
      ({ status, headers, body }) => response.writeHead(status, headers).end(body),
      () => response.writeHead(400).end(),
    );
  });
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    if (port === 0) throw error;
    return servePage(root);
  }
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, server };
}
