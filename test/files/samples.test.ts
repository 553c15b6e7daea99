/** Every public sample is read, denoised and written, and independent programs look at both ends. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { encodePhoto } from '../../native-workers/files/encode-photo.ts';
import type { Photo } from '../../native-workers/files/photo.ts';
import { inspectPhoto, readPhoto } from '../../native-workers/files/read-photo.ts';
import { denoiseRaster } from '../../native-workers/pipeline/denoise.ts';
import { settleOutput } from '../../src-shared/output-format.ts';
import { areaOf } from '../../src-shared/region.ts';
import { settingsSchema, type Settings } from '../../src-shared/settings.ts';
import { hasShared, sharedPath } from '../support/shared.ts';
import { alphaOf, largestDifference, meanColour, sameBytes, distanceFromMagick } from './support/compare.ts';
import {
  descriptiveTags,
  hasExiftool,
  tagsLike,
  useExiftool,
  valueLike,
  type Tags,
} from './support/exiftool.ts';
import { saved } from './support/fixtures.ts';
import { magickCan, magickSamples } from './support/imagemagick.ts';

const root = sharedPath('images', 'formats');
const samples = (hasShared ? readdirSync(root) : []).flatMap((folder) =>
  readdirSync(join(root, folder)).flatMap((name) => (name.startsWith('LICENSE') ? [] : `${folder}/${name}`)),
);

const WITH_LARGE = process.env.PLATEAU_LARGE_SAMPLES === '1';
const LARGE_PIXELS = 1e6;
if (hasShared && !WITH_LARGE)
  console.warn('Samples above a megapixel are skipped: set PLATEAU_LARGE_SAMPLES=1.');

const exiftool = useExiftool();

/** The steps of an export after reading, so that a slow decoder runs only once. */
async function resultOf(photo: Photo, given: Partial<Settings>): Promise<Photo> {
  const settings = settingsSchema.parse(given);
  const { raster } = await denoiseRaster(photo.raster, settings, {});
  const { chunks, warnings } = await encodePhoto(photo, raster, settings);
  const path = saved(Buffer.concat(chunks), `result.${settleOutput(photo.info, settings).extension}`);
  return { ...(await readPhoto(path)), warnings: [...photo.warnings, ...warnings] };
}

function expectMagickToAgree({ path, info, raster }: Photo, result: Photo) {
  const { format, space, hasAlpha, lossless } = info;
  // ImageMagick develops no RAW itself.
  if (format === 'raw' || !magickCan('read', format)) return;
  if (space === 'lab') {
    expect(sameBytes(magickSamples(path, space, 16), magickSamples(result.path, space, 16))).toBe(true);
    return;
  }
  // ImageMagick 6 reads HEIF at 8 bits, and without its alpha.
  const isHeif = format === 'heic' || format === 'avif';
  if (isHeif && hasAlpha) return;
  // Decoders differ in how they round lossy colour, and widen a BMP's five bits.
  const tolerance = !lossless ? 1.5 : format === 'bmp' ? 0.6 : 0.01;
  expect(distanceFromMagick(path, raster, { bits: isHeif ? 8 : 16 }), 'the input').toBeLessThan(tolerance);
  expect(distanceFromMagick(result.path, raster), 'the result').toBeLessThan(0.01);
}

async function expectMetadata(original: Photo, before: Tags, { path, warnings }: Photo) {
  const after = await exiftool.read(path);
  let expected = descriptiveTags(before);
  // HEIF is turned upright as it is decoded, and the tags of a RAW's sensor do not describe its result.
  if (['heic', 'avif', 'raw'].includes(original.info.format))
    expected = tagsLike(expected, /^(?!.*:(Orientation|ExifImage(Width|Height))$)/);
  if (original.info.format === 'raw')
    expected = tagsLike(expected, /:(Make|Model|ISO|ExposureTime|FNumber|DateTimeOriginal)$/);
  if (warnings.some((warning) => /gain map|depth map/.test(warning)))
    expected = tagsLike(expected, /^(?!XMP:XMP-(hdrgm|HDRGainMap|G?Container|apdi|depth|portrait|semantic))/);
  expect(after).toMatchObject(expected);
  const profile = valueLike(before, /:ICC_Profile$/);
  if (profile) expect(valueLike(after, /:ICC_Profile$/) === profile, 'the profile').toBe(true);
  expect([undefined, valueLike(before, /:Warning$/)]).toContain(valueLike(after, /:(Warning|Error)$/));
}

describe.skipIf(!hasShared)('a public sample comes back the same', () => {
  test.for(samples)('%s', async (name, { skip }) => {
    skip(!WITH_LARGE && areaOf(await inspectPhoto(join(root, name))) > LARGE_PIXELS);
    const original = await readPhoto(join(root, name));
    const { format, width, height, orientation, space, hasAlpha, depth, lossless } = original.info;
    const shape = { width, height, orientation, space, hasAlpha };

    const untouched = await resultOf(original, { strength: 0, format: lossless ? 'auto' : 'tiff' });
    expect(untouched.info).toMatchObject({ ...shape, depth: depth === 10 ? 16 : depth, lossless: true });
    expect(sameBytes(untouched.raster.data, original.raster.data)).toBe(true);
    expectMagickToAgree(original, untouched);

    const denoised = await resultOf(original, {});
    expect(denoised.info).toMatchObject(shape);
    if (['jpeg', 'png', 'tiff', 'webp', 'avif'].includes(format))
      expect(denoised.info).toMatchObject({ format, depth, lossless });
    // The steep ramps of an icon-sized chart pass for heavy noise, and smoothing them meets the range's ends.
    const drift = largestDifference(meanColour(denoised.raster), meanColour(original.raster));
    expect(drift).toBeLessThan(Math.max(width, height) <= 100 ? 5 : 1);
    if (hasAlpha) expect(sameBytes(alphaOf(denoised.raster), alphaOf(original.raster))).toBe(true);

    if (!hasExiftool) return;
    const tags = await exiftool.read(original.path);
    for (const result of [untouched, denoised]) await expectMetadata(original, tags, result);
  });
});
