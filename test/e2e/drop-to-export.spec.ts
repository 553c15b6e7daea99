import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { noisyScene, rmsDistance } from '../support/noisy-scene.ts';
import { enginesOf, stillRunning } from './support/engines.ts';
import { expect, test } from './support/fixtures.ts';

test('a dropped JPEG is solved before your eyes, and its export is closer to the clean scene', async ({
  folder,
  launch,
}) => {
  const { clean, image } = noisyScene(900, 600);
  const photo = join(folder, 'dusk.jpg');
  await image.jpeg({ quality: 95, chromaSubsampling: '4:4:4' }).toFile(photo);
  const original = readFileSync(photo);

  const app = await launch();
  const { page } = app;
  const statuses = await app.record('previewStatus');
  await app.drop(photo);
  await expect(page.getByRole('status', { name: 'Solver status' })).toContainText(/Converged/);
  await expect(page.getByRole('img', { name: 'Duality gap against iteration' })).toBeVisible();
  const seen = await statuses();
  const { curve, target, certificate } = seen.findLast(({ stage }) => stage === 'settled')!;
  expect(seen.some(({ fraction }) => fraction > 0 && fraction < 1)).toBe(true);
  expect(curve[0].gap).toBeGreaterThan(target);
  expect(curve.at(-1)!.gap).toBeLessThanOrEqual(target);
  expect(certificate!.gap).toBeLessThanOrEqual(target);

  await page.getByRole('button', { name: 'Export…' }).click();
  await page.getByRole('button', { name: 'Export 1 photo' }).click();
  await expect(page.getByRole('status', { name: 'Export status' })).toContainText('Exported');
  const errorOf = async (path: string) => rmsDistance(await sharp(path).raw().toBuffer(), clean);
  expect(await errorOf(join(folder, 'dusk-denoised.jpg'))).toBeLessThan((await errorOf(photo)) / 3);
  expect(readFileSync(photo).equals(original)).toBe(true);

  const engines = Object.values(enginesOf(app));
  expect(engines.length).toBeGreaterThan(0);
  await app.quit();
  expect(app.process.exitCode).toBe(0);
  expect(stillRunning(engines)).toEqual([]);
  expect(app.stderr).not.toMatch(/GLib|GObject/);
});
