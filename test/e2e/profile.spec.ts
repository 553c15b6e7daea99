import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { inProject } from '../../scripts/project.mjs';
import { type App, launchIn, profileIn } from './support/app.ts';
import { photosOpen, writePhotos } from './support/exports.ts';
import { expect, test } from './support/fixtures.ts';
import { partsOf } from './support/window.ts';

const windowBounds = (app: App) =>
  app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows().map((window) => window.getBounds()),
  );

test('photos from the command line, a second launch, the dialog and the system reach one window', async ({
  folder,
  launch,
}) => {
  const [first, , chosen, sent] = await writePhotos(folder, [
    'first.png',
    '-second 写真.png',
    'a&b.png',
    'sent.png',
  ]);
  const app = await launch(first);
  await photosOpen(app, 1);

  const { executablePath, args, env } = launchIn(folder, ['--', '-second 写真.png', 'first.png']);
  await promisify(execFile)(executablePath, args, { env, cwd: folder });
  await expect(app.page).toHaveTitle(/^-second 写真\.png/);

  await app.answerOpenDialog(chosen);
  await app.chooseMenuItem('open');
  await expect(app.page).toHaveTitle(/^a&b\.png/);
  await app.electron.evaluate(({ app }, path) => app.emit('open-file', { preventDefault() {} }, path), sent);
  await expect(app.page).toHaveTitle(/^sent\.png/);
  expect((await app.ask('start')).photos).toHaveLength(4);
  expect(await windowBounds(app)).toHaveLength(1);

  await test.step('Open Recent opens a photo again, and forgets one that has gone', async () => {
    await app.chooseMenuItem('closeAll');
    await photosOpen(app, 0);
    rmSync(sent);
    await app.chooseMenuItem(`sent.png — ${folder}`);
    await expect(app.page.getByText(/sent\.png: It is not there/)).toBeVisible();
    await app.chooseMenuItem(`a&&b.png — ${folder}`);
    await expect(app.page).toHaveTitle(/^a&b\.png/);
    expect((await app.ask('start')).recent.map(({ name }) => name)).toEqual([
      'a&b.png',
      '-second 写真.png',
      'first.png',
    ]);
  });
});

test('damaged settings are set aside, and what is then chosen is there at the next start', async ({
  folder,
  launch,
}) => {
  const profile = profileIn(folder);
  const damaged = '{ "version": 1, "preferen';
  mkdirSync(profile);
  writeFileSync(join(profile, 'settings.json'), damaged);
  const [photo] = await writePhotos(folder, ['a.png']);

  const first = await launch(photo);
  await expect(first.page.getByText(/settings is damaged/)).toBeVisible();
  const aside = readdirSync(profile).filter((name) => name.startsWith('settings.set-aside'));
  expect(aside.map((name) => readFileSync(join(profile, name), 'utf8'))).toEqual([damaged]);

  const [preset, settings] = [join(folder, 'night.json'), { luminance: 1.7 }];
  await first.ask('saveSettings', { photos: await photosOpen(first, 1), settings });
  await first.answerSaveDialog(preset);
  await first.ask('exportPreset', { name: 'Night', settings });
  await first.answerOpenDialog(preset);
  await first.ask('importPreset');
  await first.chooseMenuItem('themeLight');
  await expect.poll(async () => (await first.ask('start')).preferences.theme).toBe('light');
  await first.resize(1100, 700);
  const bounds = await windowBounds(first);
  await first.quit();

  const second = await launch();
  const { photos, presets, preferences } = await second.ask('start');
  expect(photos).toMatchObject([{ name: 'a.png', settings }]);
  expect(presets.at(-1)).toMatchObject({ name: 'Night', builtIn: false, settings });
  expect(preferences.theme).toBe('light');
  expect(await windowBounds(second)).toEqual(bounds);

  await test.step('a crashed page comes back with its photo', async () => {
    const title = await second.electron.evaluate(async ({ BrowserWindow }) => {
      const page = BrowserWindow.getAllWindows()[0].webContents;
      page.forcefullyCrashRenderer();
      await new Promise((resolve) => page.once('did-finish-load', () => resolve(null)));
      return page.executeJavaScript(
        `new Promise((resolve) => setInterval(() => document.title.includes('png') && resolve(document.title), 50))`,
      );
    });
    expect(title).toMatch(/^a\.png/);
  });
});

test('a profile of version 1 opens whole, and old pasted pictures are cleared', async ({
  folder,
  launch,
}) => {
  const profile = profileIn(folder);
  const [old, recent] = await writePhotos(profile, ['pasted/old.png', 'pasted/recent.png']);
  utimesSync(old, 0, 0);
  await writePhotos(folder, ['photos/night.jpg', 'photos/day 2/été.png']);
  const fixture = inProject('test/main/fixtures/profile-1');
  for (const name of readdirSync(fixture)) {
    const stored = JSON.parse(readFileSync(join(fixture, name), 'utf8'), (_, value) =>
      typeof value === 'string' && value.startsWith('/') ? join(folder, value) : value,
    );
    writeFileSync(join(profile, name), JSON.stringify(stored));
  }

  const { page } = await launch();
  const ui = partsOf(page);
  await expect(ui.cells).toHaveText([/night\.jpg/, /été\.png/]);
  await expect(ui.field('Preset').locator(':checked')).toHaveText('Night');
  await expect(ui.field('Strength value')).toHaveValue('150');
  await expect(ui.exportStatus).toContainText('Paused after 1 of 2 · 1 failed');
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'light');
  await page.keyboard.press('ControlOrMeta+E');
  await expect(ui.plan).toContainText(/night-clean\.tif\s*16-bit TIFF/);
  await expect(page.getByRole('log')).toBeEmpty();
  expect(readdirSync(join(profile, 'pasted')).map((name) => join(profile, 'pasted', name))).toEqual([recent]);
});
