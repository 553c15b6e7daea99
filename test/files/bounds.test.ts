/** Small files that stand for huge metadata. Work that is not linear would run into the tests' timeout. */
import { brotliCompressSync, constants, deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { box } from '../../native-workers/files/containers/boxes.ts';
import { bufferSource } from '../../native-workers/files/containers/byte-source.ts';
import { join, latin1, u16, u8 } from '../../native-workers/files/containers/bytes.ts';
import {
  readHeifItems,
  writeHeifItems,
  XMP_CONTENT_TYPE,
} from '../../native-workers/files/containers/heif-items.ts';
import { MARKER, segment } from '../../native-workers/files/containers/jpeg-segments.ts';
import { bytesField, longs, shorts, TYPE } from '../../native-workers/files/containers/tiff-fields.ts';
import { wrapInTiff } from '../../native-workers/files/containers/tiff-image.ts';
import { TAG } from '../../native-workers/files/containers/tiff-tags.ts';
import { readJxl } from '../../native-workers/files/formats/jxl/read.ts';
import { pngChunk, XMP_KEYWORD } from '../../native-workers/files/formats/png/chunks.ts';
import { Xmp } from '../../native-workers/files/metadata/xmp.ts';
import { readPhoto } from '../../native-workers/files/read-photo.ts';
import { exported, jpegWith, picture, ramps, saved, withPngChunk, xmpPacket } from './support/fixtures.ts';

const repeated = (count, part) => Array.from({ length: count }, (_, i) => part(i)).join('');
const times = (count, bytes) => Buffer.alloc(count * bytes.length, bytes);
const OVERSIZED = Buffer.alloc(17e6, ' ');

const pngWith = async (...chunk) => saved(withPngChunk(await picture().png().toBuffer(), ...chunk));
const pngWithXmp = (packet) => pngWith('iTXt', latin1(`${XMP_KEYWORD}\0\x01\0\0\0`), deflateSync(packet));

describe('XMP', () => {
  test('with 100,000 properties is whole in a JPEG, with the rating in its main part', async () => {
    const packet = xmpPacket(
      'xmlns:p="urn:p" xmp:Rating="3"',
      repeated(100_000, (i) => `<p:v${i}>1</p:v${i}>`),
    );
    const { metadata, warnings } = await exported(await pngWithXmp(packet), { format: 'jpeg' });
    const [main, rest] = [metadata.xmp, metadata.extendedXmp].map((part) => Xmp.parse(part));
    expect(main.get('xmp', 'Rating').value).toBe('3');
    expect([...main.all(), ...rest.all()].filter(({ uri }) => uri === 'urn:p')).toHaveLength(100_000);
    expect(warnings).toEqual([]);
  });

  test.each([
    ['bytes', () => OVERSIZED, /limit of 10 MB/],
    ['values', () => xmpPacket('', '<xmp:a/>'.repeat(160_000)), /limit of 120,000 values/],
    ['levels', () => xmpPacket('', '<xmp:a>'.repeat(200) + '</xmp:a>'.repeat(200)), /100 levels/],
    ['entities', () => xmpPacket('', `<xmp:a>${'&lt;'.repeat(1_100_000)}</xmp:a>`), /limit/],
  ])('past the limit of %s is dropped with a warning', async (_, packet, reason) => {
    const { raster, warnings } = await exported(await pngWithXmp(packet()), { metadata: 'no-location' });
    expect(raster).toEqual(ramps());
    expect(warnings).toEqual([expect.stringMatching(reason)]);
  });

  test('has no entity of its own expanded', () => {
    expect(() =>
      Xmp.parse(join(latin1('<!DOCTYPE x [<!ENTITY e "text">]>'), xmpPacket('xmp:Label="&e;"'))),
    ).toThrow(/malformed/);
  });

  test('keeps its values apart when two namespaces share a prefix', () => {
    const packet = xmpPacket(
      '',
      '<p:a xmlns:p="urn:one">&lt;1&#13;</p:a><p:a xmlns:p="urn:two">2</p:a><a xmlns="urn:three"/>',
    );
    const again = Xmp.parse(Xmp.parse(packet).packet()).all();
    expect(again.map(({ uri, children }) => [uri, ...children])).toEqual([
      ['urn:one', '<1\r'],
      ['urn:two', '2'],
      ['urn:three'],
    ]);
  });
});

describe('compressed metadata past its limit is dropped with a warning', () => {
  test("of a PNG's chunks together", async () => {
    const chunk = pngChunk('zTXt', latin1('Note\0\0'), deflateSync(Buffer.alloc(1e6, ' ')));
    const png = await picture().png().toBuffer();
    const { metadata, warnings } = await readPhoto(
      saved(join(png.subarray(0, 33), times(500, chunk), png.subarray(33))),
    );
    expect(metadata.notes).toHaveLength(20);
    expect(warnings).toEqual([expect.stringContaining('limit of 20 MB')]);
  });

  test('of JPEG XL', () => {
    const packed = brotliCompressSync(OVERSIZED, { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } });
    // The header of 8 × 8 pixels, with all else as usual.
    const file = join(
      box('JXL '),
      box('brob', latin1('xml '), packed),
      box('jxlc', u8(0xff, 0x0a, 0x41, 0x06)),
    );
    expect(readJxl(bufferSource(file)).warnings).toEqual([
      'The XMP was dropped: it is over the limit of 10 MB.',
    ]);
  });

  test('of HEIF', async () => {
    const heif = readHeifItems(bufferSource(await picture().avif({ effort: 0 }).toBuffer()));
    const contentType = `${XMP_CONTENT_TYPE}\0deflate`;
    heif.items.push({
      id: 9,
      type: 'mime',
      contentType,
      properties: [],
      references: [],
      read: () => deflateSync(OVERSIZED),
    });
    const { warnings } = await readPhoto(saved(join(...writeHeifItems(heif))));
    expect(warnings).toEqual(['The XMP was dropped: it is over the limit of 10 MB.']);
  });
});

test('150,000 IPTC keywords become XMP', async () => {
  const iptc = bytesField(TYPE.undefined, times(150_000, join(u8(0x1c, 2, 25), u16(1), latin1('k'))));
  const { metadata } = await exported(saved(wrapInTiff(ramps(), new Map([[TAG.iptc, iptc]]))), {
    format: 'webp',
  });
  expect(metadata.xmp.toString().split('<rdf:li>k')).toHaveLength(150_001);
});

test('EXIF with thousands of tags is cut down to fit a JPEG', async () => {
  const tags = Array.from({ length: 4000 }, (_, i) => [
    60_000 + i,
    bytesField(TYPE.undefined, Buffer.alloc(1000)),
  ]);
  const { metadata, warnings } = await exported(saved(wrapInTiff(ramps(), new Map(tags))), {
    format: 'jpeg',
  });
  expect(metadata.exif.length).toBeGreaterThan(64_000);
  expect(warnings).toEqual([expect.stringMatching(/too large for a JPEG.* and 39\d\d more\./)]);
});

test('comments past the limit are dropped with a warning, and segments past theirs are refused', async () => {
  const comment = segment(MARKER.comment, latin1('c'));
  const { metadata, warnings } = await readPhoto(await jpegWith(times(1500, comment)));
  expect([metadata.notes.length, warnings.length]).toEqual([1000, 1]);
  await expect(readPhoto(await jpegWith(times(200_001, comment)))).rejects.toThrow('over 200,000 parts');
});

test('a profile past the limit is dropped with a warning', async () => {
  const input = saved(wrapInTiff(ramps(), new Map([[TAG.icc, bytesField(TYPE.undefined, OVERSIZED)]])));
  expect((await exported(input, { format: 'jpeg' })).warnings).toEqual([
    expect.stringContaining('profile was dropped'),
  ]);
});

test('a TIFF whose strip unpacks to far more than its pixels is refused', async () => {
  const packed = deflateSync(OVERSIZED);
  const raster = { data: packed, width: packed.length, height: 1, space: 'grey', hasAlpha: false };
  const file = wrapInTiff(
    raster,
    new Map([
      [TAG.compression, shorts(8)],
      [TAG.width, longs(10)],
    ]),
  );
  await expect(readPhoto(saved(file))).rejects.toThrow('far more than its pixels');
});
