import { expect, test } from 'vitest';
import { bytesField, TYPE } from '../../native-workers/files/containers/tiff-fields.ts';
import { TAG } from '../../native-workers/files/containers/tiff-tags.ts';
import { Xmp, valueOf } from '../../native-workers/files/metadata/xmp.ts';
import { wrapInTiff } from '../../native-workers/files/containers/tiff-image.ts';
import { scratchFolder } from '../support/scratch.ts';
import { hasExiftool, tagsLike, useExiftool } from './support/exiftool.ts';
import { dng, exported, ramps, xmpPacket } from './support/fixtures.ts';

const exiftool = useExiftool();

const DEVELOPED = 'xmlns:crs="http://ns.adobe.com/camera-raw-settings/1.0/" crs:Exposure2012="+1.5"';
const SIDECAR = xmpPacket(
  `${DEVELOPED} xmp:Rating="5" xmp:Label="Red" xmlns:dc="http://purl.org/dc/elements/1.1/" ` +
    'xmlns:tiff="http://ns.adobe.com/tiff/1.0/" tiff:Orientation="6" xmlns:dt="http://darktable.sf.net/" dt:history_end="3" ' +
    'xmlns:exif="http://ns.adobe.com/exif/1.0/" exif:GPSLatitude="48,30N"',
  '<dc:subject><rdf:Bag><rdf:li>wedding</rdf:li><rdf:li>Été &amp; 夏</rdf:li></rdf:Bag></dc:subject>' +
    '<dc:description><rdf:Alt><rdf:li xml:lang="x-default">The first dance</rdf:li></rdf:Alt></dc:description>',
);
const embedded = (attributes) => [[TAG.xmp, bytesField(TYPE.byte, xmpPacket(attributes))]];
const tiff = (attributes = '') => wrapInTiff(ramps(), new Map(embedded(attributes)));
const rated = (rating, more = '') => xmpPacket(`xmp:Rating="${rating}" ${more}`);

async function resultOf(files, options) {
  const result = await exported(scratchFolder(files).at(Object.keys(files)[0]), options);
  const properties = result.metadata.xmp ? Xmp.parse(result.metadata.xmp).all() : [];
  return { ...result, values: Object.fromEntries(properties.map((found) => [found.local, valueOf(found)])) };
}

test.skipIf(!hasExiftool)("a RAW's result gets the catalogue, and no develop settings", async () => {
  const { path, warnings } = await resultOf({ 'a.dng': dng(64, 48, embedded(DEVELOPED)), 'a.xmp': SIDECAR });
  expect(tagsLike(await exiftool.read(path), /^XMP:(?!XMP-plateau)|Warning/)).toEqual({
    'XMP:XMP-xmp:Rating': 5,
    'XMP:XMP-xmp:Label': 'Red',
    'XMP:XMP-dc:Subject': ['wedding', 'Été & 夏'],
    'XMP:XMP-dc:Description': 'The first dance',
    'XMP:XMP-exif:GPSLatitude': 48.5,
  });
  expect(warnings).toContainEqual(expect.stringContaining('develop settings'));
});

test("the sidecar has the last word, and the rest of the photo's own XMP stays", async () => {
  const own = tiff(`xmp:Rating="1" xmp:CreatorTool="Scanner" ${DEVELOPED}`);
  const { values, warnings } = await resultOf({ 'a.tif': own, 'a.XMP': rated(4) });
  expect(values).toMatchObject({ Rating: '4', CreatorTool: 'Scanner', Exposure2012: '+1.5' });
  expect(warnings).toEqual([]);
});

test("a sidecar named for the whole file comes first, and another file's is not used", async () => {
  expect((await resultOf({ 'a.tif': tiff(), 'a.xmp': rated(1), 'a.tif.xmp': rated(2) })).values.Rating).toBe(
    '2',
  );
  const forRaw = rated(1, 'xmlns:p="http://ns.adobe.com/photoshop/1.0/" p:SidecarForExtension="NEF"');
  expect((await resultOf({ 'a.tif': tiff(), 'a.xmp': forRaw })).values.Rating).toBeUndefined();
});

test('stripping covers what the sidecar gave', async () => {
  const files = { 'a.tif': tiff(), 'a.xmp': SIDECAR };
  const { values } = await resultOf(files, { metadata: 'no-location' });
  expect([values.Rating, values.GPSLatitude]).toEqual(['5', undefined]);
  expect((await resultOf(files, { metadata: 'none' })).values).toEqual({});
});

test.each([
  ['is damaged', { 'a.xmp': SIDECAR.subarray(0, 600) }],
  ['is too large', { 'a.xmp': Buffer.alloc(17e6, ' ') }],
  ['is a folder', { 'a.xmp/inside': '' }],
])('a sidecar that %s costs only a warning', async (_, files) => {
  const { values, warnings } = await resultOf({ 'a.tif': tiff('xmp:Rating="1"'), ...files });
  expect(values.Rating).toBe('1');
  expect(warnings).toEqual([expect.stringContaining('a.xmp')]);
});
