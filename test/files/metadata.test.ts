import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { profileForCodePoints } from '../../native-workers/files/colour/code-points.ts';
import { ADOBE_RGB, matrixProfile } from '../../native-workers/files/colour/matrix-profile.ts';
import { join, latin1, u16, u32 } from '../../native-workers/files/containers/bytes.ts';
import { MARKER, segment, SIGNATURE } from '../../native-workers/files/containers/jpeg-segments.ts';
import { bytesField, TYPE } from '../../native-workers/files/containers/tiff-fields.ts';
import { wrapInTiff } from '../../native-workers/files/containers/tiff-image.ts';
import { TAG } from '../../native-workers/files/containers/tiff-tags.ts';
import { emptyExif, writeExif } from '../../native-workers/files/metadata/exif.ts';
import { pictureIndex } from '../../native-workers/files/metadata/gain-map.ts';
import { readPhoto } from '../../native-workers/files/read-photo.ts';
import { rmsDistance } from '../support/noisy-scene.ts';
import { descriptiveTags, hasExiftool, tagsLike, useExiftool, valueLike } from './support/exiftool.ts';
import {
  exported,
  firstDirectory,
  jpegWith,
  NATIVE_FORMATS,
  picture,
  ramps,
  saved,
  text,
  withJpegSegments,
  withPngChunk,
} from './support/fixtures.ts';

const exiftool = useExiftool();

const exifSegment = (block: Buffer | undefined) =>
  segment(MARKER.app1, latin1(SIGNATURE.exif), block ?? Buffer.alloc(0));

describe.each(NATIVE_FORMATS)('%s', (format) => {
  test.each([8, 16] as const)('keeps a wide profile byte for byte, and %i-bit pixels in it', async (bits) => {
    const { icc: p3 = Buffer.alloc(0) } = await sharp(
      await picture().withIccProfile('p3').png().toBuffer(),
    ).metadata();
    // Long enough to need several of a JPEG's segments.
    const icc = Buffer.concat([p3], 150_000);
    icc.writeUInt32BE(icc.length);
    const input = saved(
      wrapInTiff(ramps('rgb', bits), new Map([[TAG.icc, bytesField(TYPE.undefined, icc)]])),
    );
    const first = await exported(input, { format, quality: 100, metadata: 'none' });
    const { path, raster } = await exported(first.path, { format: 'png', depth: 8 });
    for (const file of [first.path, path]) expect((await sharp(file).metadata()).icc?.equals(icc)).toBe(true);
    expect(rmsDistance(raster.data, ramps().data)).toBeLessThan(1);
  });

  test.each([1, 2, 3, 4, 5, 6, 7, 8])('shows orientation %i as the original does', async (orientation) => {
    const input = saved(await picture().withMetadata({ orientation }).png().toBuffer());
    const shown = (path: string) => sharp(path).autoOrient().raw().toBuffer({ resolveWithObject: true });
    const before = await shown(input);
    const first = await exported(input, { format, quality: 100, metadata: orientation % 2 ? 'all' : 'none' });
    for (const { path } of [first, await exported(first.path, { format: 'png' })]) {
      const after = await shown(path);
      expect(after.info.width).toBe(before.info.width);
      expect(rmsDistance(after.data, before.data)).toBeLessThan(1.5);
    }
  });
});

/** Canon's kind, whose one value, the owner's name, is found by its offset from the start of the block. */
function exifWithMakerNote(): Buffer | undefined {
  const offset = 200;
  const note = join(u16(1, 9, TYPE.ascii), u32(8, offset + 18, 0), latin1('Someone\0'));
  const photo = new Map([[TAG.makerNote, { ...bytesField(TYPE.undefined, note), offset }]]);
  return writeExif({ littleEndian: false, main: new Map([[TAG.make, text('Canon')]]), photo });
}

async function describedJpeg() {
  const path = await jpegWith(exifSegment(exifWithMakerNote()));
  await exiftool.write(
    path,
    ...['-EXIF:ISO=6400', '-EXIF:Artist=An author', '-EXIF:DateTimeOriginal=2024:05:17 18:30:00'],
    ...['-EXIF:XResolution=300', '-EXIF:YResolution=300', '-EXIF:ResolutionUnit=2'],
    ...['-GPS:GPSLatitude=48.5', '-GPS:GPSLatitudeRef=N', '-XMP:GPSLongitude=9.25', '-XMP:City=Hiddenham'],
    ...['-XMP:Title=Été <&> 夏', '-XMP:Rating=4', '-IPTC:Keywords=harbour', '-IPTC:City=Hiddenham'],
  );
  return path;
}

describe.skipIf(!hasExiftool).each(NATIVE_FORMATS)('ExifTool finds in %s', (format) => {
  test('the EXIF, maker notes, GPS, XMP, IPTC and resolution, and in a JPEG made from that', async () => {
    const input = await describedJpeg();
    const before = descriptiveTags(await exiftool.read(input));
    expect(before).toMatchObject({ 'MakerNotes:Canon:OwnerName': 'Someone', 'IPTC:Keywords': 'harbour' });
    const first = await exported(input, { format, strength: 1 });
    expect(first.warnings).toEqual([]);
    const iptcIsXmp = format === 'webp' || format === 'avif';
    const expected = iptcIsXmp
      ? { ...tagsLike(before, /^(?!IPTC)/), 'XMP:XMP-dc:Subject': 'harbour' }
      : before;
    for (const { path } of [first, await exported(first.path, { format: 'jpeg' })]) {
      const after = await exiftool.read(path);
      expect(after).toMatchObject(expected);
      expect(tagsLike(after, /Warning|Error/)).toEqual({});
    }
  });

  test('no place when the location is stripped, and the rest still', async () => {
    const { path } = await exported(await describedJpeg(), { format, metadata: 'no-location' });
    const tags = await exiftool.read(path);
    expect(tagsLike(tags, /GPS|City/)).toEqual({});
    expect(readFileSync(path).includes('Hiddenham')).toBe(false);
    expect(tags).toMatchObject({
      'EXIF:ExifIFD:ISO': 6400,
      'XMP:XMP-xmp:Rating': 4,
      'MakerNotes:Canon:OwnerName': 'Someone',
    });
  });

  test('nothing when all is stripped', async () => {
    const { path } = await exported(await describedJpeg(), { format, metadata: 'none' });
    expect(tagsLike(descriptiveTags(await exiftool.read(path)), /^(?!.*Resolution)/)).toEqual({});
  });

  test('a resolution that only the container gave', async () => {
    const input = saved(await picture().png().toBuffer(), 'photo.png');
    await exiftool.write(input, '-PNG:PixelsPerUnitX=11811', '-PNG:PixelsPerUnitY=11811');
    const tags = await exiftool.read((await exported(input, { format })).path);
    expect(valueLike(tags, /:(XResolution|PixelsPerUnitX)$/)).toBe(format === 'png' ? 11811 : 300);
  });
});

describe.skipIf(!hasExiftool)('ExifTool finds', () => {
  test("XMP that is too long for one of a JPEG's segments", async () => {
    const input = saved(await picture().png().toBuffer(), 'photo.png');
    const description = 'long '.repeat(30_000).trim();
    await exiftool.write(input, `-XMP:Description=${description}`, '-XMP:Rating=2');
    const jpeg = await exported(input, { format: 'jpeg' });
    for (const { path } of [jpeg, await exported(jpeg.path, { format: 'tiff' })])
      expect(await exiftool.read(path)).toMatchObject({
        'XMP:XMP-dc:Description': description,
        'XMP:XMP-xmp:Rating': 2,
      });
  });

  test.each(['a', 'ab', 'abc', 'abcd'])(
    "that the digest of the IPTC keyword '%s' holds in a TIFF",
    async (keyword) => {
      const input = await jpegWith();
      await exiftool.write(input, `-IPTC:Keywords=${keyword}`, '-Photoshop:IPTCDigest=new');
      const tags = await exiftool.read((await exported(input, { format: 'tiff' })).path);
      expect(tags['File:CurrentIPTCDigest']).toBeDefined();
      expect(valueLike(tags, /:IPTCDigest$/)).toBe(tags['File:CurrentIPTCDigest']);
    },
  );
});

test('a TIFF gets no link to an empty EXIF directory, which libtiff takes for an error', async () => {
  const exif = {
    ...emptyExif(),
    main: new Map([[TAG.make, text('Maker')]]),
    photo: new Map(),
    gps: new Map(),
  };
  const { path } = await exported(await jpegWith(exifSegment(writeExif(exif))), { format: 'tiff' });
  const fields = firstDirectory(readFileSync(path));
  expect([TAG.make, TAG.exifDirectory, TAG.gpsDirectory].map((tag) => fields.has(tag))).toEqual([
    true,
    false,
    false,
  ]);
});

test('damaged EXIF costs no photo, and cannot smuggle a location past stripping', async () => {
  const input = await jpegWith(exifSegment(latin1('II*\0\xff\xff\xff\x7fHiddenham')));
  const { path, warnings } = await exported(input, { metadata: 'no-location' });
  expect(readFileSync(path).includes('Hiddenham')).toBe(false);
  expect(warnings).toEqual([expect.stringContaining('EXIF was dropped')]);
});

test("a PNG's gamma becomes a profile in a format that has no such field", async () => {
  const input = saved(withPngChunk(await picture().png().toBuffer(), 'gAMA', u32(100_000)));
  const { info, raster } = await exported(input, { format: 'tiff' });
  expect(info.profileName).toBe('Gamma 1.00');
  expect(raster).toEqual({ ...ramps(), gamma: 1 });
});

test.each([
  ['a power', () => matrixProfile({ ...ADOBE_RGB, curve: 1.8 }), 1.8],
  ['a table', () => profileForCodePoints({ primaries: 12, transfer: 13 }), 2.22],
  [
    'a formula',
    async () => (await sharp(await picture().withIccProfile('p3').png().toBuffer()).metadata()).icc,
    2.22,
  ],
  ['PQ', () => profileForCodePoints({ primaries: 9, transfer: 16 }), 1],
])("a raster has the gamma of its profile's curve, be that %s", async (_, profile, gamma) => {
  const tagged = wrapInTiff(ramps(), new Map([[TAG.icc, bytesField(TYPE.undefined, await profile())]]));
  expect((await readPhoto(saved(tagged))).raster.gamma).toBeCloseTo(gamma, 1);
});

describe("a JPEG's second picture", () => {
  async function twoPictures(...secondSegments: Buffer[]) {
    const main = await picture().jpeg().toBuffer();
    const jpeg = withJpegSegments(await picture().flip().jpeg().toBuffer(), ...secondSegments);
    const index = pictureIndex([main.subarray(0, 2)], [main.subarray(2)], { jpeg, segments: [] });
    return { second: jpeg, path: saved(join(withJpegSegments(main, index), jpeg)) };
  }

  test('is named in a warning if it is another view', async () => {
    const { warnings } = await exported((await twoPictures()).path);
    expect(warnings).toEqual([expect.stringContaining("first of the file's 2 pictures")]);
  });

  test('is kept if it is a gain map, or named in a warning outside JPEG', async () => {
    const { path, second } = await twoPictures(segment(MARKER.app2, latin1('urn:iso:std:iso:ts:21496:-1\0')));
    const kept = await exported(path);
    expect(kept.warnings).toEqual([]);
    expect(kept.metadata.gainMap?.jpeg).toEqual(second);
    if (hasExiftool) {
      const start = Number((await exiftool.read(kept.path))['MPF:MPImage2:MPImageStart']);
      expect(readFileSync(kept.path).subarray(start)).toEqual(second);
    }
    expect((await exported(path, { format: 'png' })).warnings).toEqual([
      expect.stringContaining('gain map was dropped'),
    ]);
  });
});
