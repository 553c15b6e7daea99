import { join } from 'node:path';
import type { Page } from '@playwright/test';
import sharp from 'sharp';
import { bytesWithNoise } from '../../bench/support/noise.ts';
import { noisyScene, rmsDistance } from '../support/noisy-scene.ts';
import { painted } from './support/canvas-pixels.ts';
import { placeOnPhoto } from './support/place-on-photo.ts';
import { expect, test } from './support/shared-window.ts';
import { enter, settled, startExport } from './support/window.ts';

/** Stored on its side, it stands 500×640 upright, which a 1440×900 window shows at 100%. */
async function writePortrait(folder: string, name = 'scene.png') {
  const path = join(folder, name);
  await noisyScene(640, 500).image.withMetadata({ orientation: 6 }).png({ compressionLevel: 1 }).toFile(path);
  return path;
}

const upright = (path: string) => sharp(path, { autoOrient: true }).raw().toBuffer();

/** Shows the result alone, and gives the means to work on it by fractions of its width and height. */
async function editorFor(page: Page, path: string) {
  await page.keyboard.press('3');
  const [place, original] = [await placeOnPhoto(page), await upright(path)];
  return {
    place,
    async drag(...points: [number, number][]) {
      await page.mouse.move(...place(...points[0]));
      await page.mouse.down();
      for (const point of points.slice(1)) await page.mouse.move(...place(...point), { steps: 6 });
      await page.mouse.up();
    },
    /** How much the settled preview differs from the original, around each of these points. */
    async removedAt(...points: [number, number][]) {
      await settled(page);
      const { data, width, height } = await painted(page);
      const around = (pixels: Buffer, [x, y]: number[]) =>
        sharp(pixels, { raw: { width, height, channels: 3 } })
          .extract({
            left: Math.round(x * width) - 8,
            top: Math.round(y * height) - 8,
            width: 16,
            height: 16,
          })
          .raw()
          .toBuffer();
      return Promise.all(
        points.map(async (at) => rmsDistance(await around(data, at), await around(original, at))),
      );
    },
  };
}

/** The overlay's red less its blue, times its opacity, at a point given in fractions. */
const tintAt = (page: Page, at: number[]) =>
  page
    .getByRole('img', { name: 'Mask overlay' })
    .locator('canvas')
    .evaluate((canvas: HTMLCanvasElement, [x, y]) => {
      const [red, , blue, alpha] = canvas
        .getContext('2d')!
        .getImageData(x * canvas.width, y * canvas.height, 1, 1).data;
      return Math.sign(red - blue) * alpha + 0;
    }, at);

const isDenoised = (removed: number[]) =>
  removed.map((levels) => (levels === 0 ? false : levels > 10 || levels));

test('the brush keeps what it paints at 0, erases, shows its overlay, and each stroke is undone', async ({
  folder,
  open,
  page,
  ui,
}) => {
  const path = await writePortrait(folder);
  await open(path);
  const { drag, removedAt, place } = await editorFor(page, path);
  const denoised = async () => isDenoised(await removedAt([0.3, 0.2], [0.7, 0.2], [0.5, 0.8]));
  await ui.button('Local strength').click();
  await ui.button('Brush').click();
  await enter(page, 'Painted value', '0');
  await enter(page, 'Feather value', '20');
  await page.keyboard.press(']');
  await expect(ui.field('Size value')).toHaveValue('10.0');

  await drag([0.2, 0.2], [0.8, 0.2]);
  expect(await denoised()).toEqual([false, false, true]);
  expect([await tintAt(page, [0.3, 0.2]), await tintAt(page, [0.5, 0.8])]).toEqual([150, 0]);

  await page.keyboard.down('Alt');
  await drag([0.7, 0.1], [0.7, 0.3]);
  await page.keyboard.up('Alt');
  expect(await denoised()).toEqual([false, true, true]);
  await page.keyboard.press('e');
  await drag([0.3, 0.2]);
  expect(await denoised()).toEqual([true, true, true]);

  await page.keyboard.press('ControlOrMeta+Z');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect.poll(denoised).toEqual([false, false, true]);

  // Escape gives up a stroke, and a second one puts the tool away.
  await page.mouse.move(...place(0.3, 0.2));
  await page.mouse.down();
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await page.keyboard.press('o');
  await expect(page.getByRole('img', { name: 'Mask overlay' })).toBeHidden();
  await page.keyboard.press('Escape');
  await drag([0.3, 0.2], [0.7, 0.2]);
  expect(await denoised()).toEqual([false, false, true]);
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(ui.button('Undo')).toBeDisabled();
});

test('a gradient is drawn, moved and removed, and a range keeps to the shadows', async ({
  folder,
  open,
  page,
  ui,
}) => {
  const path = await writePortrait(folder);
  await open(path);
  const { drag, removedAt } = await editorFor(page, path);
  const denoised = async () => isDenoised(await removedAt([0.5, 0.1], [0.5, 0.5], [0.5, 0.9]));
  await page.keyboard.press('g');
  await drag([0.3, 0.2], [0.3, 0.4]);
  expect(await tintAt(page, [0.5, 0.1])).toBe(-90);
  await enter(page, 'Painted value', '0');
  expect(await denoised()).toEqual([false, true, true]);

  await drag([0.3, 0.4], [0.3, 0.8]);
  await drag([0.3, 0.2], [0.3, 0.6]);
  expect(await denoised()).toEqual([false, false, true]);
  await page.keyboard.press('Shift+ArrowDown');
  await expect(ui.slider('Gradient start')).toHaveAttribute('aria-valuetext', '30% across, 66% down');
  await page.keyboard.press('Delete');
  expect(await denoised()).toEqual([true, true, true]);

  // The scene's darkest corner is at the top right, and the brightest at the bottom left.
  await enter(page, 'Brightest value', '38');
  expect(isDenoised(await removedAt([0.95, 0.12], [0.05, 0.97]))).toEqual([true, false]);
  expect([await tintAt(page, [0.95, 0.12]), await tintAt(page, [0.05, 0.97])]).toEqual([0, 150]);
  await ui.button('Clear').click();
  expect(isDenoised(await removedAt([0.05, 0.97]))).toEqual([true]);
});

test('with a mask and sharpening the settled preview is the export, also of a photo that they were copied to', async ({
  folder,
  open,
  page,
  ui,
}) => {
  const [first, second] = [await writePortrait(folder, 'a.png'), join(folder, 'b.png')];
  await sharp(first, { autoOrient: true }).toFile(second);
  await open(first, second);
  await ui.button('1:1').click();
  const { drag, removedAt } = await editorFor(page, first);
  await page.keyboard.press('k');
  await drag([0.2, 0.7], [0.5, 0.5], [0.8, 0.8]);
  await enter(page, 'Painted value', '0');
  await drag([0.2, 0.2], [0.4, 0.2]);
  await settled(page);
  const unsharpened = await painted(page);
  await ui.button('Sharpening').click();
  await enter(page, 'Amount value', '120');
  await enter(page, 'Radius value', '1.5');
  await settled(page);
  const shown = await painted(page);
  expect(rmsDistance(shown.data, unsharpened.data)).toBeGreaterThan(0.1);

  await page.keyboard.press('ControlOrMeta+Shift+S');
  await startExport(page, 'all');
  await expect(ui.exportStatus).toContainText('Exported');
  expect(rmsDistance(await upright(join(folder, 'a-denoised.png')), shown.data)).toBe(0);

  await page.keyboard.press('PageDown');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('b.png');
  expect(isDenoised(await removedAt([0.3, 0.2], [0.7, 0.2]))).toEqual([false, true]);
  expect(rmsDistance(await upright(join(folder, 'b-denoised.png')), (await painted(page)).data)).toBe(0);
});

test('a dragged box measures the noise there, on a photo that is stored on its side', async ({
  app,
  folder,
  open,
  page,
  ui,
}) => {
  // Upright, its top half has noise of 4 levels and its bottom half of 16.
  const flat = new Uint8Array(3 * 320 * 500).fill(120);
  const path = join(folder, 'halves.png');
  const halves = Buffer.concat([bytesWithNoise(flat, 4, 1), bytesWithNoise(flat, 16, 2)]);
  await sharp(
    await sharp(halves, { raw: { width: 500, height: 640, channels: 3 } })
      .rotate(-90)
      .png()
      .toBuffer(),
  )
    .withMetadata({ orientation: 6 })
    .toFile(path);
  await open(path);
  const { drag, removedAt } = await editorFor(page, path);
  const noise = async () => (await app.ask('start')).photos[0].settings?.noise;
  const measure = async (top: number, levels: number) => {
    await ui.button('Measure in a box').click();
    await drag([0.8, top], [0.2, top + 0.3]);
    await expect.poll(async () => (await noise())?.luma?.[0]).toBeCloseTo(levels, 0);
    await expect(ui.button('Measure in a box')).toHaveAttribute('aria-pressed', 'false');
    return (await removedAt([0.5, 0.75]))[0];
  };
  await ui.button('Noise level').click();
  expect(await measure(0.1, 4)).toBeLessThan(10);
  expect(await measure(0.6, 16)).toBeGreaterThan(14);

  await ui.button('Measure in a box').click();
  await drag([0.5, 0.5], [0.51, 0.51]);
  await expect(page.getByText(/The box must be at least/)).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect.poll(async () => (await noise())?.luma?.[0]).toBeCloseTo(4, 0);
});
