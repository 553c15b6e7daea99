import { join } from 'node:path';
import sharp from 'sharp';
import { noisyScene, rmsDistance } from '../support/noisy-scene.ts';
import { colourAt, painted } from './support/canvas-pixels.ts';
import { expect, test } from './support/shared-window.ts';
import { partsOf, settled, startExport } from './support/window.ts';

/** Fits a 1440×900 window at 100%, and twice over side by side. */
const [WIDTH, HEIGHT] = [520, 420];

async function writeScene(folder: string, width = WIDTH, height = HEIGHT) {
  const scene = noisyScene(width, height);
  const path = join(folder, 'scene.png');
  await scene.image.png({ compressionLevel: 1 }).toFile(path);
  return { ...scene, path };
}

/** Red counts the columns and green the rows in steps of 8, so a colour says where in the photo one is. */
async function writeRuler(folder: string) {
  const [width, height] = [2048, 1536];
  const data = new Uint8Array(3 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++)
    data.set([(pixel % width) / 8, pixel / width / 8], 3 * pixel);
  const path = join(folder, 'ruler.png');
  await sharp(data, { raw: { width, height, channels: 3 } })
    .png()
    .toFile(path);
  return path;
}

test('each view shows what it says', async ({ folder, open, page, ui }) => {
  const { path, noisy, clean } = await writeScene(folder);
  await open(path);
  const view = async (name: string) => {
    await page.getByRole('radio', { name }).check();
    await settled(page);
    return painted(page);
  };

  const result = await view('Result');
  expect([result.width, result.height]).toEqual([WIDTH, HEIGHT]);
  expect(rmsDistance(result.data, clean)).toBeLessThan(rmsDistance(noisy, clean) / 3);

  await page.keyboard.down('b');
  await expect(page.getByText('Before', { exact: true })).toBeVisible();
  const original = await painted(page);
  expect(rmsDistance(original.data, noisy)).toBe(0);
  await page.keyboard.up('b');
  expect(rmsDistance((await painted(page)).data, result.data)).toBe(0);

  const pair = await view('Side by side');
  expect(rmsDistance(await pair.columns(0, WIDTH), noisy)).toBe(0);
  expect(rmsDistance(await pair.columns(pair.width - WIDTH, WIDTH), result.data)).toBe(0);

  await view('Split');
  await ui.slider('Before and after divider').dragTo(ui.stage, {
    targetPosition: { x: (await ui.stage.boundingBox())!.width / 2 - WIDTH / 4, y: 400 },
  });
  await expect(ui.slider('Before and after divider')).toHaveAttribute('aria-valuenow', '25');
  const split = await painted(page);
  expect(rmsDistance(await split.columns(0, 128), await original.columns(0, 128))).toBe(0);
  expect(rmsDistance(await split.columns(132, 388), await result.columns(132, 388))).toBe(0);

  const removed = await view('Noise');
  const gain = Number((await page.getByText(/^Removed noise ×/).innerText()).match(/\d+/)![0]);
  const difference = Uint8ClampedArray.from(noisy, (level, i) => 128 + gain * (level - result.data[i]));
  expect(rmsDistance(removed.data, difference)).toBe(0);
});

test('the gap map is bright until the solver is done', async ({ folder, open, page, ui }) => {
  await open((await writeScene(folder)).path);
  await page.keyboard.press('5');
  const brightness = async () => {
    await settled(page);
    const { data } = await painted(page);
    return data.reduce((sum, level) => sum + level, 0) / data.length;
  };
  const solved = await brightness();
  await ui.button('Solver').click();
  await ui.field('Iteration limit').fill('1');
  await page.keyboard.press('Enter');
  expect(await brightness()).toBeGreaterThan(1.5 * solved);
});

test('at 1600% each pixel is a crisp square', async ({ folder, open, page, ui }) => {
  await open((await writeScene(folder)).path);
  await ui.field('Zoom').selectOption('1600%');
  await expect(ui.button('Zoom in')).toBeDisabled();
  await settled(page);
  const { data, width } = await painted(page);
  const edges = Array.from({ length: width / 2 - 2 }, (_, x) => x).filter(
    (x) => data.readUIntBE(3 * x, 3) !== data.readUIntBE(3 * x + 3, 3),
  );
  expect(edges.length).toBeGreaterThan(30);
  expect(new Set(edges.map((x) => x % 16)).size).toBe(1);
});

test('wheel, pinch, drag, keys and the navigator move about the photo', async ({
  folder,
  open,
  page,
  ui,
}) => {
  await open(await writeRuler(folder));
  const pointer = { x: 400, y: 300 };
  const zoom = async () => parseInt(await ui.field('Zoom').locator(':checked').innerText());
  const place = async () => {
    await settled(page);
    return (await colourAt(page, pointer)).slice(0, 2).map((level) => 8 * level);
  };
  const expectPlace = async ([x, y]: number[]) =>
    expect
      .poll(async () => Math.hypot(...(await place()).map((at, axis) => at - [x, y][axis])))
      .toBeLessThan(20);

  const [fit, start] = [await zoom(), await place()];
  await page.mouse.move(pointer.x, pointer.y);
  await page.mouse.wheel(0, -150);
  await expect.poll(zoom).toBeGreaterThan(1.3 * fit);
  await expectPlace(start);

  // A trackpad's pinch arrives as a wheel with Ctrl.
  const wheeled = await zoom();
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -20);
  await page.keyboard.up('Control');
  await expect.poll(zoom).toBeGreaterThan(1.1 * wheeled);
  await expectPlace(start);

  await ui.button('Fit').click();
  await page.mouse.dblclick(pointer.x, pointer.y);
  await expect.poll(zoom).toBe(100);
  await expectPlace(start);

  await page.mouse.down();
  await page.mouse.move(pointer.x - 200, pointer.y - 120, { steps: 3 });
  await page.mouse.up();
  await expectPlace([start[0] + 200, start[1] + 120]);

  const stage = (await ui.stage.boundingBox())!;
  await page.keyboard.press('ArrowRight');
  await expectPlace([start[0] + 200 + stage.width / 10, start[1] + 120]);

  await ui.button('Navigator').click({ position: { x: 4, y: 4 } });
  await expectPlace([pointer.x - stage.x, pointer.y - stage.y]);

  const touch = await page.context().newCDPSession(page);
  const fingers = (apart: number) => [-1, 1].map((side) => ({ x: 300 + side * apart, y: 500 }));
  await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(50) });
  await touch.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(100) });
  await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect.poll(zoom).toBe(200);
});

test('zoomed out, the settled preview is the export reduced', async ({ folder, open, page, ui }) => {
  await open((await writeScene(folder, 2400, 1000)).path);
  await page.keyboard.press('3');
  await startExport(page, 'current');
  await expect(ui.exportStatus).toContainText('scene-denoised.png');

  const shown = await painted(page);
  const distanceTo = async (name: string) =>
    rmsDistance(
      shown.data,
      await sharp(join(folder, name)).resize(shown.width, shown.height, { fit: 'fill' }).raw().toBuffer(),
    );
  // What remains is the difference between two ways of reducing, at the scene's hard edges.
  expect(await distanceTo('scene-denoised.png')).toBeLessThan((await distanceTo('scene.png')) / 3);
});

test('a wide-gamut photo is converted for an sRGB screen, and not for a P3 one', async ({
  folder,
  launch,
  open,
  page,
}) => {
  const path = join(folder, 'p3.png');
  const colour = { r: 200, g: 60, b: 40 };
  await sharp({ create: { width: 64, height: 64, channels: 3, background: colour } })
    .withIccProfile('p3')
    .toFile(path);
  const stored = await sharp(path, { ignoreIcc: true }).raw().toBuffer();
  expect(rmsDistance(stored.subarray(0, 3), Object.values(colour))).toBeGreaterThan(8);

  await open(path);
  expect(rmsDistance(await colourAt(page, { x: 700, y: 450 }), Object.values(colour))).toBeLessThan(2);

  const wide = (await launch('--force-color-profile=display-p3-d65', path)).page;
  await settled(wide);
  const { x, y, width, height } = (await partsOf(wide).stage.boundingBox())!;
  const shown = await colourAt(wide, { x: x + width / 2 + 10, y: y + height / 2 });
  expect(rmsDistance(shown, stored.subarray(0, 3))).toBeLessThan(2);
});

for (const scale of [1.5, 2]) {
  test(`on a screen scaled by ${scale}, 100% is one photo pixel to each screen pixel`, async ({
    folder,
    launch,
  }) => {
    const { path, noisy } = await writeScene(folder);
    const { page } = await launch(`--force-device-scale-factor=${scale}`, path);
    await settled(page);
    await partsOf(page).button('1:1').click();
    await settled(page);
    await page.keyboard.down('b');
    await expect.poll(async () => (await painted(page)).width).toBe(WIDTH);

    // In a screenshot, so that a canvas which the compositor stretches is caught too.
    const row = Buffer.from(noisy.subarray(3 * WIDTH * 200, 3 * WIDTH * 201));
    const screen = async () =>
      sharp(await page.screenshot())
        .removeAlpha()
        .raw()
        .toBuffer();
    await expect.poll(async () => (await screen()).includes(row)).toBe(true);
  });
}
