import sharp from 'sharp';
import { expect, test } from 'vitest';
import { bufferSource } from '../../native-workers/files/containers/byte-source.ts';
import { join, latin1, u16, u32, u8 } from '../../native-workers/files/containers/bytes.ts';
import {
  readHeifItems,
  writeHeifItems,
  XMP_CONTENT_TYPE,
} from '../../native-workers/files/containers/heif-items.ts';
import { bytesField, TYPE } from '../../native-workers/files/containers/tiff-fields.ts';
import { TAG } from '../../native-workers/files/containers/tiff-tags.ts';
import { emptyExif, writeExif } from '../../native-workers/files/metadata/exif.ts';
import { inspectPhoto } from '../../native-workers/files/read-photo.ts';
import { hasExiftool, tagsLike, useExiftool } from './support/exiftool.ts';
import { exported, picture, saved, xmpPacket } from './support/fixtures.ts';

const exiftool = useExiftool();

const heifOf = async (image) =>
  readHeifItems(bufferSource(await image.avif({ lossless: true, effort: 0 }).toBuffer()));

const item = (id, type, bytes, reference, to, more = {}) => ({
  id,
  type,
  properties: [],
  references: [{ type: reference, to }],
  read: () => bytes,
  ...more,
});

/** A photo with a map of half its size: black at the top, white at the bottom, and level 128 between. */
async function withMap(describe, turn = 0) {
  const heif = await heifOf(picture());
  const levels = Uint8Array.from({ length: 20 * 12 }, (_, i) => [0, 128, 255][Math.floor(i / 80)]);
  const map = {
    ...(await heifOf(sharp(levels, { raw: { width: 20, height: 12, channels: 1 } }))).primary,
    id: 10,
  };
  if (turn) heif.primary.properties.push({ type: 'irot', body: u8(turn), essential: true });
  heif.items.push(map, ...describe(heif.primary, map));
  return saved(join(...writeHeifItems(heif)), 'photo.avif');
}

const apple = (headroom) => (photo, map) => {
  const kind = join(u32(0), latin1('urn:com:apple:photo:2020:aux:hdrgainmap\0'));
  map.properties.push({ type: 'auxC', body: kind, essential: true });
  map.references = [{ type: 'auxl', to: [photo.id] }];
  return headroom(photo, map);
};

const inXmp = (_, map) => {
  const packet = xmpPacket(
    'xmlns:HDRGainMap="http://ns.apple.com/HDRGainMap/1.0/" HDRGainMap:HDRGainMapHeadroom="4"',
  );
  return [item(11, 'mime', packet, 'cdsc', [map.id], { contentType: XMP_CONTENT_TYPE })];
};

/** By Apple's formula, 1.5 and 1 stand for two stops. */
const inMakerNote = (photo) => {
  const entries = join(u16(2, 33, 10), u32(1, 44), u16(48, 10), u32(1, 52, 0));
  const note = join(latin1('Apple iOS\0\0\x01MM'), entries, u32(3, 2, 1, 1));
  const exif = writeExif({
    ...emptyExif(),
    photo: new Map([[TAG.makerNote, bytesField(TYPE.undefined, note)]]),
  });
  return [item(11, 'Exif', join(u32(0), exif), 'cdsc', [photo.id])];
};

const iso = (baseStops, otherStops) => (photo, map) => {
  const figures = [baseStops, otherStops, 0, 2, 1, 0, 0].map((value) => u32(value, 1));
  return [item(11, 'tmap', join(u8(0), u32(0), u8(0x40), ...figures), 'dimg', [photo.id, map.id])];
};

/** As libultrahdr finds it. */
const mapIn = async ({ path }) =>
  sharp((await sharp(path).metadata()).gainMap.image)
    .extractChannel(0)
    .raw()
    .toBuffer({ resolveWithObject: true });

// Apple's 128 is 0.2614 of the way to a gain of 4, which is 0.835 stops, or 107 of 255.
test.each([
  ["Apple's map with its headroom in XMP", apple(inXmp), 107],
  ["Apple's map with its headroom in the maker notes", apple(inMakerNote), 107],
  ["ISO's map", iso(0, 2), 128],
])('%s survives into a JPEG', async (_, describe, middle) => {
  const input = await withMap(describe);
  expect((await inspectPhoto(input)).hasGainMap).toBe(true);
  const result = await exported(input, { format: 'jpeg', metadata: 'all' });
  expect(result.warnings).toEqual([]);
  const { data } = await mapIn(result);
  [0, middle, 255].forEach((level, band) => expect(Math.abs(data[80 * band + 30] - level)).toBeLessThan(4));
  expect(result.metadata.gainMap.jpeg.toString('latin1')).toMatch(
    /GainMapMax="2.000000".*HDRCapacityMax="2.000000"/s,
  );
  if (!hasExiftool) return;
  const tags = await exiftool.read(result.path);
  expect(tags['XMP:XMP-hdrgm:Version']).toBe(1);
  expect(Object.values(tagsLike(tags, /DirectoryItemLength/))).toEqual([tags['MPF:MPImage2:MPImageLength']]);
});

test('the map is turned upright with the photo', async () => {
  const { data, info } = await mapIn(await exported(await withMap(apple(inXmp), 1), { format: 'jpeg' }));
  expect(info).toMatchObject({ width: 12, height: 20 });
  expect(data[1]).toBeLessThan(4);
  expect(data[10]).toBeGreaterThan(250);
});

test.each([
  ['in another format', apple(inXmp), { format: 'tiff' }],
  ['with all metadata', apple(inXmp), { format: 'jpeg', metadata: 'none' }],
  ['if its headroom is unknown', apple(() => []), { format: 'jpeg' }],
  ['if it leads from HDR down', iso(2, 0), { format: 'jpeg' }],
])('the map is dropped with a warning %s', async (_, describe, options) => {
  const { warnings, info } = await exported(await withMap(describe), options);
  expect(warnings).toEqual([expect.stringContaining('gain map was dropped')]);
  expect(info.hasGainMap).toBeUndefined();
});
