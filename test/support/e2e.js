import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { openApp } from './app.js';
import { startBrowser } from './browser.js';

/** Gives each test of a suite a fresh app, and fails it on any console error or outside request. */
export function withApp(host) {
  let running;
  beforeAll(async () => void (running = await startBrowser()));
  afterAll(() => running.stop());
  beforeEach(async (context) => void (context.app = await openApp(running, host)));
  afterEach(async ({ app }) => {
    await app.close();
    expect(app.faults).toEqual([]);
  });
}

/** With background verifying off, a board may well be unverified, and is then exported all the same. */
async function exportAnyBoard(app) {
  const isUnverified = (await app.summary()).includes('Unverified');
  await app.click('Export zip…');
  if (isUnverified) await app.click('Export anyway');
}

export async function exportedZip(app, action = () => exportAnyBoard(app)) {
  const zipped = unzipSync(readFileSync(await app.saving('board.zip', action)));
  return Object.fromEntries(Object.entries(zipped).map(([name, bytes]) => [name, strFromU8(bytes)]));
}
