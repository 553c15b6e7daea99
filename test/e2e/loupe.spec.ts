import { join } from 'node:path';
import type { Page } from '@playwright/test';
import sharp from 'sharp';
import { noisyScene, rmsDistance } from '../support/noisy-scene.ts';
import { placeOnPhoto } from './support/place-on-photo.ts';
import { expect, test } from './support/shared-window.ts';
import { settled, startExport } from './support/window.ts';

const PHOTO = { width: 1800, height: 1000 };

async function writeScene(path: string, { width, height } = PHOTO) {
  await noisyScene(width, height).image.png({ compressionLevel: 1 }).toFile(path);
  return path;
}

const loupeOf = (page: Page) => page.getByRole('region', { name: 'Loupe' });

async function halfOf(page: Page, name: 'Before' | 'After') {
  await loupeOf(page).and(page.locator('[aria-busy=false]')).waitFor();
  const url = await loupeOf(page)
    .getByRole('figure', { name })
    .locator('canvas')
    .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  return sharp(Buffer.from(url.split(',')[1], 'base64'))
    .removeAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
}

/** The part of the original that the loupe shows, found by its very pixels. */
async function regionShown(page: Page, original: Buffer) {
  const { data, info } = await halfOf(page, 'Before');
  const first = original.indexOf(data.subarray(0, 3 * info.width)) / 3;
  expect(first).toBeGreaterThanOrEqual(0);
  return {
    left: first % PHOTO.width,
    top: Math.floor(first / PHOTO.width),
    width: info.width,
    height: info.height,
  };
}

test('the loupe shows the export at 100%, follows the pointer, and stays where it is pinned', async ({
  folder,
  open,
  page,
  ui,
}) => {
  const path = await writeScene(join(folder, 'scene.png'));
  const original = await sharp(path).raw().toBuffer();
  await open(path);
  const centre = async () => {
    const { left, top, width, height } = await regionShown(page, original);
    return [(left + width / 2) / PHOTO.width, (top + height / 2) / PHOTO.height];
  };
  const expectCentre = (at: number[]) =>
    expect.poll(async () => rmsDistance(await centre(), at)).toBeLessThan(0.004);
  const place = await placeOnPhoto(page);
  await page.mouse.move(1300, 20);
  const start = await centre();

  await page.mouse.move(...place(0.2, 0.3));
  await expectCentre([0.2, 0.3]);
  await ui.slider('Strength').hover();
  await expectCentre(start);

  await page.mouse.dblclick(...place(0.7, 0.25));
  await expect(loupeOf(page)).toBeHidden();
  await page.keyboard.press('Space');
  await expect(ui.button('Pin the loupe')).toHaveAttribute('aria-pressed', 'false');

  await page.mouse.click(...place(0.7, 0.25));
  await expect(ui.button('Pin the loupe')).toHaveAttribute('aria-pressed', 'true');
  await page.mouse.move(...place(0.2, 0.3));
  await expectCentre([0.7, 0.25]);
  await page.keyboard.press('Shift+ArrowLeft');
  const region = await regionShown(page, original);
  await expectCentre([0.7 - region.width / 2 / PHOTO.width, 0.25]);

  await ui.slider('Strength').press('Shift+ArrowLeft');
  await startExport(page, 'current');
  await expect(ui.exportStatus).toContainText('scene-denoised.png');
  await settled(page);
  const exported = await sharp(join(folder, 'scene-denoised.png')).extract(region).raw().toBuffer();
  expect(rmsDistance((await halfOf(page, 'After')).data, exported)).toBe(0);
  expect((await loupeOf(page).getByRole('figure').first().boundingBox())!.width).toBe(region.width);

  await page.keyboard.press('l');
  await expect(loupeOf(page)).toBeHidden();
  await ui.button('Loupe').click();
  await ui.button('Pin the loupe').click();
  await page.mouse.move(...place(0.4, 0.6));
  await expectCentre([0.4, 0.6]);
  await ui.button('Zoom in here').click();
  await expect(ui.button('1:1')).toHaveAttribute('aria-pressed', 'true');
  await expect(loupeOf(page)).toBeHidden();
});

test('the zoom and the place carry over to a photo of another size', async ({ folder, open, page, ui }) => {
  await open(
    await writeScene(join(folder, 'a.png'), { width: 1200, height: 700 }),
    await writeScene(join(folder, 'b.png'), { width: 600, height: 900 }),
  );
  const middle = () =>
    ui
      .button('Navigator')
      .locator('span')
      .evaluate(({ style }) => [
        parseFloat(style.left) + parseFloat(style.width) / 2,
        parseFloat(style.top) + parseFloat(style.height) / 2,
      ]);
  await ui.field('Zoom').selectOption('800%');
  await ui.button('Navigator').click({ position: { x: 50, y: 60 } });
  const before = await middle();
  await page.keyboard.press('PageDown');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('b.png');
  await settled(page);
  await expect(ui.field('Zoom').locator(':checked')).toHaveText('800%');
  expect(rmsDistance(await middle(), before)).toBeLessThan(1);
  expect(rmsDistance(before, [50, 50])).toBeGreaterThan(10);
});
