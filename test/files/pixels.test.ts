import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { wrapInTiff } from '../../native-workers/files/containers/tiff-image.ts';
import { readPhoto } from '../../native-workers/files/read-photo.ts';
import type { Raster } from '../../src-shared/raster.ts';
import { noisyScene, rmsDistance } from '../support/noisy-scene.ts';
import { alphaOf, largestDifference, meanColour, distanceFromMagick } from './support/compare.ts';
import {
  bmp,
  dng,
  exported,
  HEIGHT,
  NATIVE_FORMATS,
  picture,
  ramps,
  saved,
  WIDTH,
} from './support/fixtures.ts';
import { hasImageMagick, magickCan, rewritten } from './support/imagemagick.ts';

const asTiff = (raster: Raster) => saved(wrapInTiff(raster), 'photo.tif');

const LOSSLESS = [
  ['tiff', ['grey', 'rgb', 'cmyk', 'lab'], [8, 16]],
  ['tiff', ['grey', 'rgb'], [32]],
  ['png', ['grey', 'rgb'], [8, 16]],
  ['webp', ['rgb'], [8]],
  ['avif', ['rgb'], [8]],
] as const;

test.each(
  LOSSLESS.flatMap(([format, spaces, depths]) =>
    spaces.flatMap((space) =>
      depths.flatMap((bits) => [false, true].map((hasAlpha) => ({ format, space, bits, hasAlpha }))),
    ),
  ),
)('lossless $format keeps $bits-bit $space, alpha $hasAlpha', async ({ format, space, bits, hasAlpha }) => {
  const raster = ramps(space, bits, hasAlpha);
  const first = await exported(asTiff(raster), { format, quality: 100 });
  expect(first.raster).toEqual(raster);
  expect(first.warnings).toEqual([]);
  const byDefault = await exported(first.path);
  expect(byDefault.info).toMatchObject({ format, depth: bits, lossless: true });
  expect(byDefault.raster).toEqual(raster);
  if (magickCan('read', format) && format !== 'avif' && space !== 'lab')
    expect(distanceFromMagick(first.path, raster)).toBeLessThan(0.01);
});

test.each([10, 12] as const)('AVIF keeps %i bits', async (depth) => {
  const raster = ramps('rgb', 16);
  const first = await exported(asTiff(raster), { format: 'avif', quality: 100, depth });
  expect(largestDifference(first.raster.data, raster.data)).toBeLessThanOrEqual(2 ** (16 - depth));
  const again = await exported(first.path);
  expect(again.info.depth).toBe(depth);
  expect(again.raster).toEqual(first.raster);
});

test('floats beyond black and white are not clipped', async () => {
  const raster = ramps('rgb', 32);
  raster.data.set([-0.25, 7.5]);
  expect((await exported(asTiff(raster))).raster).toEqual(raster);
});

describe('JPEG', () => {
  test.each(['grey', 'rgb', 'cmyk'] as const)('keeps %s, and not as a negative', async (space) => {
    const raster = ramps(space);
    const { path } = await exported(asTiff(raster), { format: 'jpeg' });
    const again = await exported(path);
    expect(again.info).toMatchObject({ format: 'jpeg', space });
    expect(rmsDistance(again.raster.data, raster.data)).toBeLessThan(1.5);
    if (hasImageMagick) expect(distanceFromMagick(again.path, raster)).toBeLessThan(1.5);
  });

  test('is read when progressive', async () => {
    const { raster } = await readPhoto(
      saved(await picture().jpeg({ progressive: true, quality: 98 }).toBuffer()),
    );
    expect(rmsDistance(raster.data, ramps().data)).toBeLessThan(1.5);
  });

  test.each([95, 70])(
    'written in bands at quality %i has the pixels of one written whole',
    async (quality) => {
      const { noisy, image } = noisyScene(1203, 1001);
      const input = asTiff({ data: noisy, width: 1203, height: 1001, space: 'rgb', hasAlpha: false });
      const whole = await image
        .jpeg({ quality, chromaSubsampling: quality > 90 ? '4:4:4' : '4:2:0' })
        .toBuffer();
      const { raster } = await exported(input, { format: 'jpeg', quality });
      expect(largestDifference(raster.data, await sharp(whole).raw().toBuffer())).toBe(0);
    },
  );
});

describe('what a format cannot hold', () => {
  test.each([
    ['cmyk', [0, 0, 0, 0], [255, 255, 255]],
    ['lab', [128, 128, 128], [119, 119, 119]],
  ] as const)('%s is converted to sRGB, with a warning', async (space, colour, rgb) => {
    const raster = ramps(space);
    raster.data.forEach((_, i) => (raster.data[i] = colour[i % colour.length]));
    const result = await exported(asTiff(raster), { format: 'png' });
    expect(largestDifference(meanColour(result.raster), rgb)).toBeLessThan(2);
    expect(result.warnings).toEqual([expect.stringContaining('converted to sRGB')]);
  });

  test('depth is rounded, with a warning', async () => {
    const raster = ramps('rgb', 16);
    const result = await exported(asTiff(raster), { format: 'webp' });
    expect([...result.raster.data]).toEqual([...raster.data].map((value) => Math.round(value / 257)));
    expect(result.warnings).toEqual(['The depth was reduced from 16 to 8 bits.']);
  });

  test('transparency is laid on white, with a warning', async () => {
    const raster = ramps('rgb', 8, true);
    raster.data.fill(0);
    const result = await exported(asTiff(raster), { format: 'jpeg' });
    expect(meanColour(result.raster)).toEqual([255, 255, 255]);
    expect(result.warnings).toEqual([expect.stringContaining('laid on white')]);
  });

  test.each(['gif', 'webp', 'tiff'] as const)(
    'further frames of a %s are named in a warning',
    async (format) => {
      const frames = await Promise.all(
        [picture(), picture().flip(), picture().flop()].map((one) => one.png().toBuffer()),
      );
      const file = await sharp(frames, { join: { animated: true } })
        .toFormat(format)
        .toBuffer();
      const { info, warnings } = await exported(saved(file));
      expect(info).toMatchObject({ width: WIDTH, height: HEIGHT, format: format === 'gif' ? 'png' : format });
      expect(warnings).toEqual([expect.stringMatching(/first of the file's 3 (frames|pages)/)]);
    },
  );
});

describe('alpha', () => {
  test.each(NATIVE_FORMATS.filter((format) => format !== 'jpeg'))('is unchanged in %s', async (format) => {
    const raster = ramps('rgb', 8, true);
    raster.data.forEach((_, i) => i % 4 === 3 && (raster.data[i] = i * 37));
    const result = await exported(asTiff(raster), { format, strength: 1, quality: 60 });
    expect(alphaOf(result.raster)).toEqual(alphaOf(raster));
  });

  test('lets no hidden colour bleed into a cut-out', async () => {
    const [width, height] = [96, 64];
    const { noisy } = noisyScene(width, height);
    const isShown = (i: number) => (i >> 2) % width < 45;
    const visibleOver = async (hidden: number[]) => {
      const data = Uint8Array.from({ length: 4 * width * height }, (_, i) =>
        isShown(i) ? (i % 4 === 3 ? 255 : noisy[i - (i >> 2)]) : hidden[i % 4],
      );
      const input = asTiff({ data, width, height, space: 'rgb', hasAlpha: true });
      return (await exported(input, { strength: 1 })).raster.data.filter((_, i) => isShown(i));
    };
    expect(
      largestDifference(await visibleOver([255, 0, 255, 0]), await visibleOver([0, 255, 0, 0])),
    ).toBeLessThanOrEqual(1);
  });
});

describe.skipIf(!hasImageMagick)("another program's", () => {
  const tiles = '-define tiff:tile-geometry=16x16';
  const planes = `${tiles} -interlace plane`;
  const floats = '-define quantum:format=floating-point';
  test.each<[string, string, Parameters<typeof ramps>, number?]>([
    ['tiff', '-compress lzw -define tiff:endian=msb', ['rgb', 16]],
    ['tiff', '-compress rle -interlace plane', ['rgb', 8, true]],
    ['tiff', `-compress zip ${tiles}`, ['cmyk', 16]],
    ['tiff', `-compress lzw ${planes}`, ['rgb', 16]],
    ['tiff', `-compress zip ${planes} -define tiff:endian=msb`, ['rgb', 16, true]],
    ['tiff', `-compress none ${planes}`, ['cmyk', 8]],
    ['tiff', '-define tiff:alpha=associated', ['rgb', 16, true], 0.02],
    ['tiff', '-define tiff:alpha=associated', ['grey', 16, true], 0.02],
    ['tiff', `-compress zip ${floats} -depth 32 ${planes}`, ['rgb', 16], 0.01],
    ['tiff', `-compress zip ${floats} -depth 16`, ['rgb', 16], 0.1],
    ['tiff', '-depth 32', ['rgb', 16], 0.01],
    ['tiff', '-compress jpeg -quality 98', ['rgb', 8], 1.5],
    ['tiff', '-type palette', ['rgb', 8], 4],
    ['tiff64', `-compress zip ${planes}`, ['rgb', 8]],
    ['tiff64', '-compress lzw', ['grey', 16]],
    ['png', '-interlace png', ['grey', 16, true]],
    ['bmp', '-type truecoloralpha', ['rgb', 8, true]],
    ['bmp2', '-type truecolor', ['rgb', 8]],
    ['bmp3', '-type palette -compress rle', ['rgb', 8], 4],
    ['gif', '-interlace gif', ['rgb', 8], 4],
  ])('%s made with %s is read', async (format, options, kind, tolerance = 0) => {
    const raster = ramps(...kind);
    const result = await exported(saved(rewritten(asTiff(raster), format, ...options.split(' '))), {
      format: 'tiff',
    });
    const levels = ({ data }: Raster) =>
      [...data].map((value) => value * { 1: 1, 2: 1 / 257, 4: 255 }[data.BYTES_PER_ELEMENT as 1 | 2 | 4]);
    expect(result.info).toMatchObject({ space: raster.space, hasAlpha: raster.hasAlpha });
    expect(rmsDistance(levels(result.raster), levels(raster))).toBeLessThanOrEqual(tolerance);
  });

  test('premultiplied TIFF is read alike from tiled planes and from plain ones', async () => {
    const [tiled, plain] = [planes, '-interlace plane'].map((layout) =>
      saved(
        rewritten(
          asTiff(ramps('rgb', 16, true)),
          'tiff',
          ...`${layout} -define tiff:alpha=associated`.split(' '),
        ),
      ),
    );
    const [a, b] = await Promise.all([readPhoto(tiled), readPhoto(plain)]);
    expect(largestDifference(a.raster.data, b.raster.data)).toBeLessThanOrEqual(1);
  });

  test.skipIf(!magickCan('write', 'heic'))('HEIC is read, and comes back as TIFF', async () => {
    const { clean } = noisyScene(128, 64);
    const input = asTiff({ data: clean, width: 128, height: 64, space: 'rgb', hasAlpha: false });
    const { info, raster } = await exported(saved(rewritten(input, 'heic', '-quality', '95')));
    expect(info.format).toBe('tiff');
    expect(rmsDistance(raster.data, clean)).toBeLessThan(3);
  });
});

test.each([
  ['bottom-up rows', bmp(1, 2, 24, 0, [], [3, 2, 1, 0, 6, 5, 4, 0]), [4, 5, 6, 1, 2, 3]],
  ['top-down rows', bmp(1, -2, 24, 0, [], [3, 2, 1, 0, 6, 5, 4, 0]), [1, 2, 3, 4, 5, 6]],
  ['one bit a pixel', bmp(2, 1, 1, 0, [0x010203, 0x040506], [0x80, 0, 0, 0]), [4, 5, 6, 1, 2, 3]],
  ['runs of four bits', bmp(2, 1, 4, 2, [0x010203, 0x040506], [2, 0x10, 0, 1]), [4, 5, 6, 1, 2, 3]],
  ['masks', bmp(2, 1, 16, 3, [0xf800, 0x7e0, 0x1f], [0, 0xf8, 0xf0, 7]), [255, 0, 0, 0, 255, 132]],
  ['an unused alpha', bmp(1, 1, 32, 6, [0xff0000, 0xff00, 0xff, 0xff000000], [3, 2, 1, 0]), [1, 2, 3]],
])('a BMP with %s comes back as PNG', async (_, file, samples) => {
  const { info, raster } = await exported(saved(file));
  expect(info.format).toBe('png');
  expect([...raster.data]).toEqual(samples);
});

test('a RAW is developed to 16 bits in colour, whatever its name', async () => {
  const path = saved(dng(64, 48), 'photo.tif');
  const { info, raster, warnings } = await exported(path);
  expect(info).toMatchObject({ format: 'tiff', width: 64, height: 48, depth: 16, space: 'rgb' });
  const green = (x: number) => raster.data[3 * (24 * 64 + x) + 1];
  expect(green(48) / green(16)).toBeCloseTo(2 ** (1 / 2.2), 1);
  expect(warnings).toContainEqual(expect.stringContaining('RAW was developed'));
  expect(readFileSync(path)).toEqual(dng(64, 48));
});
