import path from 'node:path';
import { chromium } from 'playwright-core';
import { servePage } from '../../src-main/server.ts';
import { chromiumPath, ROOT } from './environment.js';

/** Chromium and the built page on a loopback address. */
export async function startBrowser() {
  const { url, server } = await servePage(path.join(ROOT, 'dist/web'));
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
  const browser = await chromium.launch({ executablePath: chromiumPath(), args });
  const stop = async () => {
    await browser.close();
    server.close();
  };
  return { url, browser, stop };
}

/** Waits until the search has ended and the view is of the current inputs. */
export async function settled(page) {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await page.locator('section[aria-label=Summary][aria-busy=false]').waitFor({ timeout: 250_000 });
}
