import { copyFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { noisyScene } from '../support/noisy-scene.ts';
import { hasShared, sharedPath } from '../support/shared.ts';
import { filesIn, writePhotos } from './support/exports.ts';
import { expect, test } from './support/shared-window.ts';

test('the dialog names the file that is then written, with its depth, size and date', async ({
  app,
  folder,
  open,
  page,
  ui,
}) => {
  const [bears] = await writePhotos(folder, ['Bears.png', 'Bears-denoised.png']);
  const taken = new Date('2019-05-04T12:00:00Z');
  utimesSync(bears, taken, taken);
  await open(bears);
  await ui.button('Export…').click();
  await app.answerOpenDialog(folder);
  await ui.button('Choose a folder…').click();
  await expect(ui.field('Save to')).toHaveAccessibleDescription(folder);
  await expect(ui.field('Quality')).toHaveAccessibleDescription('PNG loses nothing.');
  await ui.field('Depth').selectOption('16-bit');
  await ui.field('File date').selectOption('Same as the original');
  await expect(ui.plan).toHaveAttribute('aria-busy', 'false');
  await expect(ui.plan).toContainText(/Bears-denoised-2\.png\s*16-bit PNG, about \d+ kB/);
  const estimate = 1000 * Number(/about (\d+)/.exec(await ui.plan.innerText())![1]);

  await ui.button('Export 1 photo').click();
  await expect(ui.exportStatus).toContainText('Exported 1 photo');
  const written = join(folder, 'Bears-denoised-2.png');
  expect((await sharp(written).metadata()).depth).toBe('ushort');
  expect(statSync(written).mtime).toEqual(taken);
  expect(Math.abs(Math.log2(statSync(written).size / estimate))).toBeLessThan(1);

  await page.keyboard.press('ControlOrMeta+E');
  await ui.field('Format').selectOption('JPEG');
  await expect(ui.plan).toContainText(/Bears-denoised\.jpg\s*8-bit JPEG/);
  await expect(ui.field('Depth').locator(':checked')).toHaveText('Nearest to the original');
  await expect(ui.field('Depth').locator('option:disabled')).toContainText(['16-bit, not in JPEG']);
});

test('choices that must fail are refused, with the reason', async ({ folder, open, page, ui }) => {
  const path = join(folder, 'panorama.png');
  await noisyScene(16400, 8).image.png().toFile(path);
  await open(path);
  await ui.button('Export…').click();
  await ui.field('Format').selectOption('WebP');
  await expect(ui.plan).toContainText('too large for WebP');
  await expect(ui.button('Export 1 photo')).toBeDisabled();

  await ui.field('Format').selectOption('Same as the original');
  await ui.field('If it exists').selectOption('Replace the file');
  await expect(ui.button('Export 1 photo')).toBeEnabled();
  await ui.field('Name').click();
  await page.keyboard.insertText('{name}');
  await page.keyboard.press('Enter');
  await expect(ui.plan).toContainText(/original.*never replaced/);
  await expect(ui.button('Export 1 photo')).toBeDisabled();
  await page.keyboard.press('Escape');
  await expect(ui.exportStatus).toBeEmpty();
  expect(filesIn(folder)).toEqual(['panorama.png']);
});

test('in a batch, a file that will fail is shown before one that is only renamed', async ({
  folder,
  open,
  page,
  ui,
}) => {
  const [a, b] = await writePhotos(folder, ['a.png', 'b.png', 'b-denoised.png']);
  writeFileSync(join(folder, 'c.png'), 'not a photo');
  await open(a, b, join(folder, 'c.png'));
  await page.keyboard.press('ControlOrMeta+Shift+E');
  await expect(ui.plan).toContainText(/a-denoised\.png.*and 2 more.*c\.png.*not an image/);
  await expect(ui.button('Export 3 photos')).toBeEnabled();
});

test('a HEIC becomes a JPEG unless another format is chosen, in a mixed batch too', async ({
  folder,
  open,
  page,
  ui,
}) => {
  test.skip(!hasShared, 'It needs the public photographs.');
  const path = join(folder, 'phone.heic');
  copyFileSync(sharedPath('images/formats/pillow_heif/RGB_10__128x128.heif'), path);
  await open(path, ...(await writePhotos(folder, ['screenshot.png'])));
  await ui.button('Export…').click();
  await expect(ui.plan).toContainText(/phone-denoised\.jpg\s*8-bit JPEG/);
  await expect(ui.field('Format').locator('option').first()).toHaveText('Automatic (JPEG)');
  await page.getByRole('radio', { name: 'All (2)' }).click();
  await ui.button('Export 2 photos').click();
  await expect(ui.exportStatus).toContainText('Exported 2 photos');
  expect(filesIn(folder).filter((name) => name.includes('denoised'))).toEqual([
    'phone-denoised.jpg',
    'screenshot-denoised.png',
  ]);

  await ui.button('Export…').click();
  await ui.field('Format').selectOption('TIFF');
  await expect(ui.plan).toContainText(/phone-denoised\.tif\s*16-bit TIFF/);
});
