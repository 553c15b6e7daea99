import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { noisyScene, rmsDistance } from '../support/noisy-scene.ts';
import { clipboardPng, putOnClipboard } from './support/clipboard.ts';
import { ENDLESS, filesIn, photosOpen, writePhotos } from './support/exports.ts';
import { expect, test } from './support/shared-window.ts';
import { enter, settled, startExport } from './support/window.ts';

const pixels = (image) => sharp(image).autoOrient().removeAlpha().raw().toBuffer();

test('a pasted picture opens, and its export asks for a folder', async ({ app, folder, page, ui }) => {
  await putOnClipboard(app, '42');
  await page.keyboard.press('ControlOrMeta+V');
  await expect(page.getByRole('log')).toContainText('There is no picture on the clipboard.');

  const png = await noisyScene(320, 240).image.png().toBuffer();
  await putOnClipboard(app, png);
  await page.keyboard.press('ControlOrMeta+V');
  await expect(page).toHaveTitle(/^Pasted .*\.png/);
  await settled(page);
  const [{ name, folder: kept }] = (await app.ask('start')).photos;
  expect(rmsDistance(await pixels(readFileSync(join(kept, name))), await pixels(png))).toBe(0);

  await putOnClipboard(app, '42');
  await ui.field('Strength value').click();
  await page.keyboard.press('ControlOrMeta+V');
  await page.keyboard.press('Enter');
  await expect(ui.field('Strength value')).toHaveValue('42');

  await app.answerOpenDialog();
  await ui.button('Export…').click();
  await expect(ui.field('Save to')).toHaveAccessibleDescription(/has no folder/);
  await ui.button('Export 1 photo').click();
  await expect.poll(async () => (await app.dialogsShown()).at(-1)?.title).toMatch(/Pasted/);
  expect((await app.ask('start')).exports).toEqual([]);

  await app.answerOpenDialog(folder);
  await startExport(page, 'current');
  await expect(ui.exportStatus).toContainText('Exported 1 photo');
  expect(filesIn(folder)).toEqual([name]);
  expect(filesIn(kept)).toEqual([name]);
});

test('the copied result is the export, upright, and cancels an earlier copy', async ({
  app,
  folder,
  open,
  page,
  ui,
}) => {
  const path = join(folder, 'turned.png');
  await noisyScene(320, 240).image.withMetadata({ orientation: 6 }).png().toFile(path);
  await open(path);
  const [photo] = await photosOpen(app, 1);
  const overtaken = app.ask('copyResult', { photo, settings: ENDLESS });
  await enter(page, 'Strength value', '150');
  await page.keyboard.press('ControlOrMeta+C');
  await expect(page.getByRole('log')).toContainText('Copied the result of turned.png.');
  expect(await overtaken).toBe(false);
  const copied = await clipboardPng(app);
  expect(await sharp(copied).metadata()).toMatchObject({ width: 240, height: 320 });

  await startExport(page, 'current');
  await expect(ui.exportStatus).toContainText('Exported 1 photo');
  const exported = readFileSync(join(folder, 'turned-denoised.png'));
  expect(rmsDistance(await pixels(copied), await pixels(exported))).toBe(0);
});

test('a finished export is dragged out of the filmstrip', async ({ app, folder, open, page, ui }) => {
  await open(...(await writePhotos(folder, ['a.png', 'b.png'])));
  await startExport(page, 'current');
  await expect(ui.exportStatus).toContainText('Exported 1 photo');
  // The system's drag waits for a real mouse, so only its start is recorded.
  const drags = await app.electron.evaluateHandle(({ BrowserWindow }) => {
    const drags: object[] = [];
    BrowserWindow.getAllWindows()[0].webContents.startDrag = ({ file, icon }) =>
      void drags.push({ file, hasIcon: !(icon as Electron.NativeImage).isEmpty() });
    return drags;
  });
  async function drag(part) {
    const { x, y, width, height } = await part.boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2, y - 40, { steps: 3 });
    await page.mouse.up();
  }
  const result = { file: join(folder, 'a-denoised.png'), hasIcon: true };
  for (const part of [ui.cells.nth(1), ui.cells.nth(0), ui.exportStatus]) await drag(part);
  await expect.poll(() => drags.jsonValue()).toEqual([result, result]);

  rmSync(result.file);
  await drag(ui.cells.nth(0));
  await expect(page.getByRole('log')).toContainText('a-denoised.png has been moved or deleted');
});
