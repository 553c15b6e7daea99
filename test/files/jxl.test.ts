import { brotliCompressSync } from 'node:zlib';
import fc from 'fast-check';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { convertColours } from '../../native-workers/files/colour/convert.ts';
import { ADOBE_RGB, matrixProfile } from '../../native-workers/files/colour/matrix-profile.ts';
import { box } from '../../native-workers/files/containers/boxes.ts';
import { bufferSource } from '../../native-workers/files/containers/byte-source.ts';
import { join, latin1, u32 } from '../../native-workers/files/containers/bytes.ts';
import { bytesField, TYPE } from '../../native-workers/files/containers/tiff-fields.ts';
import { wrapInTiff } from '../../native-workers/files/containers/tiff-image.ts';
import { TAG } from '../../native-workers/files/containers/tiff-tags.ts';
import { readJxl } from '../../native-workers/files/formats/jxl/read.ts';
import { unlessDamaged } from '../../native-workers/files/photo-error.ts';
import { readMark } from '../../native-workers/files/provenance/sniff.ts';
import { inspectPhoto, readPhoto } from '../../native-workers/files/read-photo.ts';
import { rmsDistance } from '../support/noisy-scene.ts';
import { hasExiftool, tagsLike, useExiftool } from './support/exiftool.ts';
import { exported, picture, ramps, saved } from './support/fixtures.ts';

const exiftool = useExiftool();

const withProfile = (raster, icc) =>
  saved(wrapInTiff(raster, new Map([[TAG.icc, bytesField(TYPE.undefined, icc)]])));

/** From libjxl's own encoder: 3 × 2 pixels of 10-bit RGB, without loss, whose samples count up in fifties. */
const TEN_BITS = Buffer.from(
  '/woIQBRQtAgIBAEAmABLGIsVUlwQ1LOKDQAwd5waDsgFwgAQi8VisUY/L4dNsgyU/ZJdNg==',
  'base64',
);

const inBoxes = (...boxes) => join(box('JXL ', latin1('\r\n\x87\n')), ...boxes);

test('16 bits, alpha and a profile come back exactly', async () => {
  const [raster, icc] = [ramps('rgb', 16, true), matrixProfile(ADOBE_RGB)];
  const result = await exported(withProfile(raster, icc), { format: 'jxl' });
  expect(result.path).toMatch(/\.jxl$/);
  expect(result.info).toMatchObject({
    format: 'jxl',
    depth: 16,
    lossless: true,
    profileName: ADOBE_RGB.name,
  });
  expect(result.raster).toMatchObject(raster);
  expect(result.metadata.icc).toEqual(icc);
  expect(result.warnings).toEqual([]);
  expect(await readMark(result.path)).toBeDefined();
});

test('floats beyond black and white come back exactly', async () => {
  const raster = ramps('rgb', 32);
  raster.data.set([-0.25, 7.5]);
  expect((await exported(saved(wrapInTiff(raster)), { format: 'jxl' })).raster).toEqual(raster);
});

test.skipIf(!hasExiftool)('a turned JPEG comes back upright and lossy, with its metadata', async () => {
  const input = saved(await picture().withMetadata({ orientation: 7 }).jpeg().toBuffer(), 'photo.jpg');
  await exiftool.write(input, '-EXIF:ISO=6400', '-XMP:Rating=4', '-IPTC:Keywords=harbour');
  const { path, info, raster } = await exported(input, { format: 'jxl' });
  expect(info).toMatchObject({ width: 24, height: 40, orientation: 1, lossless: false, iso: 6400 });
  expect(rmsDistance(raster.data, await sharp(input).autoOrient().raw().toBuffer())).toBeLessThan(1.5);
  const tags = await exiftool.read(path);
  expect(tags).toMatchObject({
    'EXIF:IFD0:Orientation': 1,
    'XMP:XMP-xmp:Rating': 4,
    'XMP:XMP-dc:Subject': 'harbour',
  });
  expect(tagsLike(tags, /Warning|Error/)).toEqual({});
});

test("a lossy file with a profile that the decoder cannot reach keeps colours beyond sRGB's", async () => {
  const icc = matrixProfile({ ...ADOBE_RGB, curve: (value) => (value + value ** 3) / 2 });
  const green = ramps();
  green.data.forEach((_, i) => (green.data[i] = i % 3 === 1 ? 150 : 20));
  const result = await exported(withProfile(green, icc), { format: 'jxl', quality: 98 });
  expect(result.info).toMatchObject({ depth: 8, profileName: 'Display P3' });
  const expected = await convertColours(green, icc, 'display-p3');
  expect(rmsDistance(result.raster.data, expected.data)).toBeLessThan(2);
});

test('a codestream in parts is read at its full depth, with compressed metadata', async () => {
  const xmp = latin1('<x:xmpmeta xmlns:x="adobe:ns:meta/"/>');
  const file = inBoxes(
    box('jxlp', u32(0), TEN_BITS.subarray(0, 3)),
    box('brob', latin1('xml '), brotliCompressSync(xmp)),
    box('jumb'),
    box('jxlp', u32(0x80000001), TEN_BITS.subarray(3)),
  );
  const { info, raster, metadata, warnings } = await readPhoto(saved(file));
  expect(info).toMatchObject({ width: 3, height: 2, depth: 10, lossless: true });
  expect([...raster.data]).toEqual(Array.from({ length: 18 }, (_, i) => Math.round((50 * i * 65535) / 1023)));
  expect(metadata.xmp).toEqual(xmp);
  expect(warnings).toEqual([expect.stringContaining('Content Credentials')]);
});

test('a codestream that is cut short is refused', async () => {
  const path = saved(TEN_BITS.subarray(0, -4));
  expect((await inspectPhoto(path)).format).toBe('jxl');
  await expect(readPhoto(path)).rejects.toThrow(/damaged/);
});

test('any header is read or refused', () => {
  const header = (bytes) => unlessDamaged(() => readJxl(bufferSource(join(latin1('\xff\n'), bytes))));
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 40, size: 'max' }), (bytes) => (header(bytes)?.height ?? 1) > 0),
    { seed: 5, numRuns: 500 },
  );
});
