import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { denoiseFile } from '../../native-workers/jobs/denoise-file.ts';
import { plateau } from '../support/cli.ts';
import { noisyScene, rmsDistance } from '../support/noisy-scene.ts';
import { scratchFolder } from '../support/scratch.ts';

const SHAPES = { shapes: [{ kind: 'gradient', strength: 0, from: [0, 0.45], to: [0, 0.55] }] };

/** A photo that stands upright at 90×120, and a smaller mask whose upper half is black. */
async function folderWithMask({ width = 30, height = 40 } = {}) {
  const levels = Uint8Array.from({ length: width * height }, (_, at) =>
    at < (width * height) / 2 ? 0 : 255,
  );
  const folder = scratchFolder({
    'photo.png': await noisyScene(120, 90).image.withMetadata({ orientation: 6 }).png().toBuffer(),
    'Mask.png': await sharp(levels, { raw: { width, height, channels: 1 } })
      .png()
      .toBuffer(),
    'look.json': JSON.stringify({ version: 1, settings: { mask: SHAPES } }),
  });
  const rows = (name, top) =>
    sharp(folder.at(name), { autoOrient: true })
      .extract({ left: 0, top, width: 90, height: 50 })
      .raw()
      .toBuffer();
  /** How far the top and the bottom of a result are from the photo's. */
  const changes = (name) =>
    Promise.all([0, 70].map(async (top) => rmsDistance(await rows(name, top), await rows('photo.png', top))));
  return { ...folder, changes };
}

test.each([
  ['--mask', 'Mask.png'],
  ['--preset', 'look.json'],
])('%s %s keeps the top of the upright photo, even from sharpening', async (...flag) => {
  const { root, changes } = await folderWithMask();
  const run = await plateau(root, 'photo.png', '-o', 'out.png', '--sharpen', '1', '--json', ...flag);
  expect(run.records()).toMatchObject([{ status: 'done', warnings: [] }]);
  const [top, bottom] = await changes('out.png');
  expect(top).toBe(0);
  expect(bottom).toBeGreaterThan(10);
});

test('the library takes an image or shapes, and warns of an image of another shape', async () => {
  const { at, changes } = await folderWithMask({ width: 40, height: 30 });
  const { warnings } = await denoiseFile(at('photo.png'), at('image.png'), { mask: at('Mask.png') });
  expect(warnings).toEqual(['The mask is 40×30 and the photo 90×120, so the mask was stretched to fit.']);
  await denoiseFile(at('photo.png'), at('shapes.png'), { mask: SHAPES });
  for (const name of ['image.png', 'shapes.png'])
    expect((await changes(name)).map(Boolean)).toEqual([false, true]);
});

test.each(['missing.png', 'look.json'])('--mask %s is wrong usage, and nothing is written', async (name) => {
  const { root, list } = await folderWithMask();
  expect(await plateau(root, 'photo.png', '--mask', name)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`--mask needs an image file. ${name}: `),
  });
  expect(list()).toEqual(['Mask.png', 'look.json', 'photo.png']);
});

test('no result replaces the mask', async () => {
  const { root, at } = await folderWithMask();
  const before = readFileSync(at('Mask.png'));
  await plateau(root, 'photo.png', '-o', 'Mask.png', '--mask', 'Mask.png', '--clash', 'overwrite');
  await denoiseFile(at('photo.png'), at('Mask.png'), { mask: at('Mask.png'), clash: 'overwrite' }).catch(
    () => {},
  );
  expect(readFileSync(at('Mask.png'))).toEqual(before);
});
