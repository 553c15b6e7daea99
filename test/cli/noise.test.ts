import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { bytesWithNoise } from '../../bench/support/noise.ts';
import { denoiseFile } from '../../native-workers/index.ts';
import { plateau } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';

const SIDE = 96;
const HOT = 3 * (40 * SIDE + 40);

/** A dark grey field with one white pixel. */
function field(noise: number) {
  const pixels = bytesWithNoise(new Uint8Array(SIDE * SIDE * 3).fill(60), noise, 1).fill(255, HOT, HOT + 3);
  return sharp(pixels, { raw: { width: SIDE, height: SIDE, channels: 3 } })
    .png()
    .toBuffer();
}

const [noisy, clean] = await Promise.all([field(8), field(0)]);
const pixelsOf = (path: string) => sharp(readFileSync(path)).raw().toBuffer();

test('the record has the measured noise, or a warning that there is none', async () => {
  const { root } = scratchFolder({ 'noisy.png': noisy, 'clean.png': clean });
  const [first, second] = (await plateau(root, 'noisy.png', 'clean.png', '--json')).records();
  expect(first.warnings).toEqual([]);
  for (const level of [first.noise.luma, first.noise.chroma]) expect(Math.abs(level - 8)).toBeLessThan(1.5);
  expect(second).toMatchObject({
    noise: { luma: expect.closeTo(0, 0), chroma: expect.closeTo(0, 0) },
    warnings: [expect.stringContaining('No noise was found')],
  });
});

test.each([
  ['--noise=2', { noise: 2 }],
  ['--noise=luma=2,chroma=9', { noise: { luma: [2, 2, 2, 2], chroma: [9, 9, 9, 9] } }],
  ['--refine=off', { refine: 'off' }],
  ['--hot-pixels=off', { hotPixels: 'off' }],
])('%s changes the picture as the library does, but not the measured noise', async (flag, options) => {
  const { root, at } = scratchFolder({ 'a.png': noisy });
  const [record] = (await plateau(root, 'a.png', '-o', 'flag.png', '--json', flag)).records();
  await denoiseFile(at('a.png'), at('option.png'), options);
  const { noise } = await denoiseFile(at('a.png'), at('auto.png'));
  const [withFlag, withOption, automatic] = await Promise.all(
    ['flag.png', 'option.png', 'auto.png'].map((name) => pixelsOf(at(name))),
  );
  expect([withFlag.equals(withOption), withFlag.equals(automatic)]).toEqual([true, false]);
  expect(record.noise).toEqual(noise);
});

test("one photo's measured noise can be given for another", async () => {
  const { at } = scratchFolder({ 'noisy.png': noisy, 'clean.png': clean });
  const { noise } = await denoiseFile(at('noisy.png'));
  expect(await denoiseFile(at('clean.png'), undefined, { noise })).toMatchObject({ warnings: [] });
});
