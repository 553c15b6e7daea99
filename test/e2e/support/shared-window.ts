/** One launch for all the tests of what the window shows. Each gets it empty, dark and 1440×900. */
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { expect } from '@playwright/test';
import { App } from './app.ts';
import { test as base } from './fixtures.ts';
import { partsOf, settled } from './window.ts';

export { expect };

interface Fixtures {
  app: App;
  ui: ReturnType<typeof partsOf>;
  /** Drops photos, and waits until the first has settled. */
  open(...paths: string[]): Promise<void>;
}

async function reset(app: App): Promise<void> {
  await app.ask('cancelExports', {});
  await expect.poll(async () => (await app.ask('start')).queue.state).toBe('idle');
  await app.ask('closePhotos', { photos: (await app.ask('start')).photos.map(({ id }) => id) });
  await app.ask('savePreferences', {});
  await app.page.reload();
  await app.resize(1440, 900);
  // Another test's window may have taken the focus, which no window manager gives back. Without it no list opens.
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].focus());
  await app.page.getByRole('heading', { name: 'Drop photos here' }).waitFor();
}

export const test = base.extend<Fixtures, { sharedApp: App }>({
  sharedApp: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const folder = realpathSync(mkdtempSync(join(tmpdir(), 'plateau-e2e-')));
      const app = await App.launch(folder, ['--force-device-scale-factor=1']);
      await use(app);
      await app.discard();
      rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
    },
    { scope: 'worker', timeout: 120_000 },
  ],
  async app({ sharedApp }, use) {
    await reset(sharedApp);
    const errors: Error[] = [];
    const note = (error: Error) => errors.push(error);
    sharedApp.page.on('pageerror', note);
    await use(sharedApp);
    sharedApp.page.off('pageerror', note);
    expect(errors).toEqual([]);
  },
  page: ({ app }, use) => use(app.page),
  ui: ({ app }, use) => use(partsOf(app.page)),
  open: ({ app }, use) =>
    use(async (...paths) => {
      await app.drop(...paths);
      await expect(app.page.getByRole('heading', { level: 1 })).toHaveText(basename(paths[0]));
      await settled(app.page);
    }),
});
