import assert from 'node:assert/strict';
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, expect } from '@playwright/test';
import { sandboxFlags } from '../../scripts/runtime/electron.mjs';
import { checkDenoised, writeNoisyPhoto } from './test-photo.ts';
import type { User } from './try-command.ts';

const PATIENCE_MS = 120_000;

/** The fuses keep a debugger out of the main process, so the page alone is driven, through Chromium's port. */
function debuggingAddress(app: ChildProcess, log: () => string): Promise<string> {
  return new Promise((resolve, reject) => {
    app.stderr?.on('data', () => {
      const address = /DevTools listening on (ws:\S+)\s/.exec(log())?.[1];
      if (address) resolve(address);
    });
    app.on('error', reject);
    app.on('close', () => reject(new Error(`The app stopped before its window opened:\n${log()}`)));
  });
}

/** Opens a photo as "Open with" does, and exports it with the window's own buttons. */
export async function tryWindow(executable: string, user: User): Promise<void> {
  const [input, exported] = ['window.png', 'window-denoised.png'].map((name) => join(user.cwd, name));
  await writeNoisyPhoto(input);
  const flags = ['--remote-debugging-port=0', `--user-data-dir=${join(user.cwd, 'profile')}`];
  const app = spawn(executable, [...flags, ...sandboxFlags(user.uid), input], {
    ...user,
    // Without its fuse, this would turn the app into Node, and no window would open.
    env: { ...(user.env ?? process.env), ELECTRON_RUN_AS_NODE: '1' },
    timeout: 3 * PATIENCE_MS,
  });
  const exited = once(app, 'exit');
  let log = '';
  app.stderr.on('data', (text) => (log += text));
  try {
    const browser = await chromium.connectOverCDP(await debuggingAddress(app, () => log), {
      // Electron 25 rejects the settings for downloads that Playwright would send.
      noDefaults: true,
    });
    const [context] = browser.contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    page.setDefaultTimeout(PATIENCE_MS);
    await page.getByRole('status', { name: 'Solver status' }).filter({ hasText: 'Converged' }).waitFor();
    await expect(page.getByText(/TypeScript/)).toHaveCount(0);
    await page.getByRole('button', { name: 'Export…' }).click();
    await page.getByRole('button', { name: 'Export 1 photo' }).click();
    await expect.poll(() => existsSync(exported), { timeout: PATIENCE_MS }).toBe(true);
    assert.doesNotMatch(log, /GLib/);
    console.log(`✓ window: ${await checkDenoised(exported)}`);
    await browser.close();
  } catch (error) {
    console.error(log);
    throw error;
  } finally {
    // A request to quit could be answered by a dialog. The engine ends with the app however that dies.
    app.kill('SIGKILL');
    await exited;
  }
}
