/** Which unmarked files count as a photo's result. */
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { bytesWithNoise } from '../../bench/support/noise.ts';
import { looksLikeResultOf } from '../../native-workers/files/provenance/likeness.ts';
import { scratchFolder } from '../support/scratch.ts';

const SIDE = 192;
const LIGHT = 0.03;

const coded = (light: number) => 255 * Math.max(0, light) ** (1 / 2.2);
const png = (pixels: Uint8Array) =>
  sharp(pixels, { raw: { width: SIDE, height: SIDE, channels: 3 } })
    .png()
    .toBuffer();

/** A shadow whose noise was added in light, as a sensor's is. Its coded values are darker than the truth on average. */
const shadow = (seed: number) =>
  bytesWithNoise(new Uint8Array(SIDE * SIDE * 3).fill(128), 20, seed).map((value) =>
    coded(LIGHT * (1 + (value - 128) / 20)),
  );

test.each([
  ['the true brightness of a noisy shadow', shadow(1).fill(coded(LIGHT)), true],
  ['a copy that was brightened as much', shadow(1).map((value) => value + 7), false],
  ['a flat picture that is much brighter', shadow(1).fill(coded(2 * LIGHT)), false],
  ['the next frame', shadow(2), false],
])('%s', async (_, pixels, isResult) => {
  const { at } = scratchFolder({ 'a.png': await png(shadow(1)), 'b.png': await png(pixels) });
  expect(await looksLikeResultOf(at('b.png'), at('a.png'), 'same picture')).toBe(isResult);
});
