import { describe, expect, test } from 'vitest';
import { join, latin1, u32, u8 } from '../../native-workers/files/containers/bytes.ts';
import { pngChunk } from '../../native-workers/files/formats/png/chunks.ts';
import { bytesField, longs, shorts, TYPE } from '../../native-workers/files/containers/tiff-fields.ts';
import { wrapInTiff } from '../../native-workers/files/containers/tiff-image.ts';
import { TAG } from '../../native-workers/files/containers/tiff-tags.ts';
import { inspectPhoto, readPhoto } from '../../native-workers/files/read-photo.ts';
import { denoiseFile } from '../../native-workers/index.ts';
import { noisyScene } from '../support/noisy-scene.ts';
import { scratchFolder } from '../support/scratch.ts';
import { bmp, dng, exported, picture, ramps, saved, text } from './support/fixtures.ts';

const scene = () => noisyScene(96, 64).image;

/** It fails by name and cause, and leaves nothing behind. */
async function expectRefusal(file: Uint8Array, reason: RegExp, name = 'photo.bin') {
  const { at, list } = scratchFolder({ [name]: file });
  const refusal = denoiseFile(at(name), at('out'));
  await expect(refusal).rejects.toThrow(`${at(name)}: `);
  await expect(refusal).rejects.toThrow(reason);
  expect(list()).toEqual([name]);
}

const FILES = {
  jpeg: () => scene().jpeg().toBuffer(),
  'progressive jpeg': () => scene().jpeg({ progressive: true }).toBuffer(),
  png: () => scene().png().toBuffer(),
  tiff: () => Promise.resolve(wrapInTiff(ramps())),
  'tiled tiff': () =>
    scene().tiff({ compression: 'lzw', tile: true, tileWidth: 32, tileHeight: 32 }).toBuffer(),
  webp: () => scene().webp().toBuffer(),
  avif: () => scene().avif({ effort: 0 }).toBuffer(),
  gif: () => scene().gif({ effort: 1 }).toBuffer(),
  bmp: () => Promise.resolve(bmp(16, 16, 24, 0, [], Array<number>(768).fill(9))),
  raw: () => Promise.resolve(dng(64, 48)),
};

describe.each(Object.entries(FILES))('%s', (kind, make) => {
  test('is known by its content', async () => {
    const { format } = await inspectPhoto(saved(await make(), kind === 'png' ? 'photo.JPG' : 'photo.png'));
    expect(format).toBe(kind.split(' ').at(-1));
  });

  test.each(kind === 'raw' ? [0.6] : [0.02, 0.3, 0.6, 0.97])(
    'is refused when cut to %f of its length',
    async (share) => {
      const file = await make();
      await expectRefusal(file.subarray(0, Math.ceil(share * file.length)), /damaged|not an image/);
    },
  );
});

test.each(['jpeg', 'png'] as const)('a %s with a hole in its pixels is refused', async (kind) => {
  const file = await FILES[kind]();
  await expectRefusal(file.fill(0, file.length >> 1, (3 * file.length) >> 2), /damaged/);
});

describe.each([false, true])('a TIFF (tiled: %s)', (tile) => {
  test.each(['lzw', 'deflate', 'packbits'] as const)(
    'with a hole in its %s data is refused',
    async (compression) => {
      const file = await scene().tiff({ compression, tile, tileWidth: 32, tileHeight: 32 }).toBuffer();
      await expectRefusal(file.fill(0, file.length >> 1, (3 * file.length) >> 2), /damaged/);
    },
  );
});

test.each([
  ['an unknown tag', 50_000, longs(1)],
  ['text with no end', TAG.make, bytesField(TYPE.ascii, latin1('Maker'))],
  ['an orientation of 0', TAG.orientation, shorts(0)],
  ['alpha that it does not declare', TAG.extraSamples, shorts()],
])('a TIFF with %s is read in full', async (_, tag, field) => {
  const raster = ramps('rgb', 8, true);
  expect((await readPhoto(saved(wrapInTiff(raster, new Map([[tag, field]]))))).raster).toEqual(raster);
});

test.each([
  [
    'stray bytes between its segments',
    (jpeg: Buffer) => join(jpeg.subarray(0, 71), u8(1, 2, 3), jpeg.subarray(71)),
  ],
  [
    'padding before its end',
    (jpeg: Buffer) => join(jpeg.subarray(0, -2), Buffer.alloc(100), jpeg.subarray(-2)),
  ],
  ['no end marker', (jpeg: Buffer) => jpeg.subarray(0, -2)],
  ['bytes after its end', (jpeg: Buffer) => join(jpeg, latin1('trailer'))],
])('a JPEG with %s is read in full', async (_, spoil) => {
  const jpeg = await FILES.jpeg();
  expect((await readPhoto(saved(spoil(jpeg)))).raster).toEqual((await readPhoto(saved(jpeg))).raster);
});

test("a RAW's thumbnail is never taken for the photo", async () => {
  const thumbnail = wrapInTiff(
    ramps(),
    new Map([
      [TAG.subfileType, longs(1)],
      [TAG.make, text('Maker')],
    ]),
  );
  await expectRefusal(thumbnail, /camera RAW cannot be developed.*RAW converter/, 'photo.nef');
});

test.each([
  [latin1('8BPS\0\x01'), /cannot read Photoshop documents/],
  [latin1('<svg xmlns="http://www.w3.org/2000/svg"/>'), /cannot read SVG/],
  [wrapInTiff(ramps('grey', 32), new Map([[TAG.sampleFormat, shorts(2)]])), /cannot read this signed 32-bit/],
  [wrapInTiff(ramps('grey', 32), new Map([[TAG.bitsPerSample, shorts(64)]])), /cannot read this 64-bit TIFF/],
])('what cannot be read is named (%#)', (file, reason) => expectRefusal(file, reason));

describe('from the header alone', () => {
  const png = async (side: number) => {
    const file = await picture().png().toBuffer();
    return join(
      file.subarray(0, 8),
      pngChunk('IHDR', u32(side, side), file.subarray(24, 29)),
      file.subarray(33),
    );
  };
  const tiff = (side: number, channels: number) =>
    wrapInTiff(
      ramps('rgb', 32),
      new Map([
        [TAG.width, longs(side)],
        [TAG.height, longs(side)],
        [TAG.samplesPerPixel, shorts(channels)],
      ]),
    );

  test('over 300 megapixels are refused', async () => {
    for (const file of [await png(17_400), tiff(17_400, 3), bmp(17_400, 17_400, 24, 0, [], [0])])
      await expectRefusal(file, /303 megapixels, and the limit is 300/);
  });

  test('more than the memory is refused', () =>
    expectRefusal(tiff(17_000, 60_000), /needs about .* GB of memory/));
});

test('a side too long for the format is refused, with a format that holds it', async () => {
  const strip = wrapInTiff({
    data: new Uint8Array(17_000),
    width: 17_000,
    height: 1,
    space: 'grey',
    hasAlpha: false,
  });
  await expect(exported(saved(strip), { format: 'webp' })).rejects.toThrow(/too large for WebP.*TIFF or PNG/);
});
