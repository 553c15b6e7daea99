/** Develops a RAW, and measures the light in the result. */
import { expect } from 'vitest';
import { developRaw } from '../../../native-workers/files/formats/raw/develop.ts';
import { renderer } from '../../../native-workers/files/formats/raw/render.ts';
import { denoiseRaster } from '../../../native-workers/pipeline/denoise.ts';
import type { Raster } from '../../../src-shared/raster.ts';
import { wholeOf, type Region } from '../../../src-shared/region.ts';
import { denoiseSettingsSchema } from '../../../src-shared/settings.ts';
import { times } from './raw-files.ts';

const ADOBE_RGB_TO_SRGB = [
  [1.398356, -0.398356, 0],
  [0, 1, 0],
  [0, -0.042929, 1.042929],
];

/** A rendered RAW, measured in linear sRGB. */
export function measured({ data, width, height }: Raster) {
  const at = (x: number, y: number) =>
    times(
      ADOBE_RGB_TO_SRGB,
      [0, 1, 2].map((channel) => (data[3 * (y * width + x) + channel] / 65535) ** (563 / 256)),
    );
  const pixels = (region: Region = wholeOf({ width, height })) =>
    Array.from({ length: region.width * region.height }, (_, i) =>
      at(region.x + (i % region.width), region.y + Math.floor(i / region.width)),
    );
  const mean = (region?: Region) => {
    const all = pixels(region);
    return [0, 1, 2].map((channel) => all.reduce((sum, pixel) => sum + pixel[channel], 0) / all.length);
  };
  return { data, width, height, at, pixels, mean };
}

/** Without the threads of `readPhoto`, which are slow to start from source. */
export async function developed(
  file: Buffer,
  options: Partial<Record<'keepHotPixels' | 'halfSize' | 'denoise', boolean>> & { exposure?: number } = {},
) {
  const { exposure = 0, keepHotPixels = false, halfSize = false } = options;
  const { rendering, warnings, ...noisy } = await developRaw(file, { halfSize, keepHotPixels });
  const raster = options.denoise
    ? (await denoiseRaster(noisy, denoiseSettingsSchema.parse({}))).raster
    : noisy;
  return { ...measured(await renderer(rendering)(raster, exposure)), warnings };
}

/** @param tolerance as a share of the brightest channel */
export function expectLight(actual: number[], expected: number[], tolerance = 0.005): void {
  const error = Math.max(...actual.map((light, i) => Math.abs(light - expected[i])));
  expect(error / Math.max(...expected), `${actual.join()} against ${expected.join()}`).toBeLessThan(
    tolerance,
  );
}
