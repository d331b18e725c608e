// Undo and redo by the keyboard, which Chromium would otherwise apply to the text of the last field typed in.
import { describe, expect, it } from 'vitest';
import { withApp } from '../support/e2e.js';
import { chromiumPath } from '../support/environment.js';

describe.skipIf(!chromiumPath()).each(['browser', 'desktop'])('under the %s host', (host) => {
  withApp(host);

  it('undoes the choice of a candidate, and not the frequency typed before it', async ({ app }) => {
    const { keyboard } = app.page;
    const f1 = app.field('Frequency f1');
    const isChosen = (rank) =>
      app.page.getByRole('table', { name: 'Candidates' }).getByRole('radio').nth(rank).isChecked();
    await f1.selectText();
    await keyboard.type('0.8\n');
    await app.settled();
    await app.page.getByRole('table', { name: 'Candidates' }).getByRole('radio').nth(2).check();
    await keyboard.press('Control+z');
    await expect.poll(() => isChosen(0)).toBe(true);
    expect(await f1.inputValue()).toBe('0.8');
    await keyboard.press('Control+y');
    await expect.poll(() => isChosen(2)).toBe(true);

    // Text that has not been taken goes first.
    await f1.selectText();
    await keyboard.type('1.1');
    await keyboard.press('Control+z');
    await expect.poll(() => f1.inputValue()).toBe('0.8');
    expect(await isChosen(2)).toBe(true);
  });
});
