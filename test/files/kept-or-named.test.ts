/** Whatever a file holds is in the result, or named in a warning. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { join, latin1, u16, u32 } from '../../native-workers/files/containers/bytes.ts';
import { MARKER, segment, SIGNATURE } from '../../native-workers/files/containers/jpeg-segments.ts';
import { noisyScene, rmsDistance } from '../support/noisy-scene.ts';
import { hasExiftool, useExiftool, valueLike } from './support/exiftool.ts';
import { exported, jpegWith, picture, saved, withPngChunk, xmpPacket } from './support/fixtures.ts';

const exiftool = useExiftool();

const holds = ({ path }, bytes) => readFileSync(path).includes(bytes);

describe("a JPEG's unknown segments", () => {
  const segments = [0, 1].map((part) => segment(MARKER.app1, latin1(`FLIR\0\x01${part}\x01temperatures`)));

  test('stay, in order, in a JPEG', async () => {
    const result = await exported(await jpegWith(...segments));
    expect(holds(result, join(...segments))).toBe(true);
    expect(result.warnings).toEqual([]);
  });

  test.each([{ format: 'png' }, { metadata: 'no-location' }])(
    'are named in a warning with %o',
    async (options) => {
      const result = await exported(await jpegWith(...segments), options);
      expect(holds(result, 'temperatures')).toBe(false);
      expect(result.warnings).toEqual(['This data of the camera or another program was dropped: APP1 FLIR.']);
    },
  );
});

test.each([
  ['data', latin1('a maker’s trailer'), ['The 17 bytes of other data after the picture were dropped.']],
  ['a video', join(u32(16), latin1('ftypmp42')), [expect.stringContaining('video')]],
  ['padding', Buffer.alloc(500), []],
])('%s after a JPEG is named unless it is padding', async (_, trailer, warnings) => {
  expect((await exported(saved(join(await picture().jpeg().toBuffer(), trailer)))).warnings).toEqual(
    warnings,
  );
});

test('extended XMP whose link is stale is named in a warning', async () => {
  const link = xmpPacket(`xmlns:n="http://ns.adobe.com/xmp/note/" n:HasExtendedXMP="${'A'.repeat(32)}"`);
  const rest = xmpPacket('xmp:Label="Red"');
  const withDigest = async (digest) =>
    exported(
      await jpegWith(
        segment(MARKER.app1, latin1(SIGNATURE.xmp), link),
        segment(MARKER.app1, latin1(SIGNATURE.extendedXmp + digest.repeat(32)), u32(rest.length, 0), rest),
      ),
    );
  const [linked, stale] = [await withDigest('A'), await withDigest('B')];
  expect([holds(linked, 'Red'), linked.warnings]).toEqual([true, []]);
  expect(stale.warnings).toEqual([expect.stringContaining('extended XMP was dropped')]);
});

describe("Photoshop's paths", () => {
  const resource = (id, body) => join(latin1('8BIM'), u16(id, 0), u32(body.length), body);
  const path = resource(2000, join(u16(6), Buffer.alloc(24)));
  const withResource = (bytes) => jpegWith(segment(MARKER.app13, latin1(SIGNATURE.photoshop), bytes));

  test.each(['jpeg', 'png', 'tiff'])('stay in %s', async (format) => {
    const result = await exported(await withResource(path), { format });
    expect([result.metadata.photoshop, result.warnings]).toEqual([path, []]);
    if (hasExiftool)
      expect(valueLike(await exiftool.read(result.path, '-u'), /Photoshop_0x07d0/)).toBeDefined();
  });

  test.each(['webp', 'avif'])(
    "are named in a warning in %s, unlike the program's settings",
    async (format) => {
      expect((await exported(await withResource(path), { format })).warnings).toEqual([
        "Photoshop's paths or guides were dropped: they are kept only in JPEG, PNG and TIFF.",
      ]);
      expect((await exported(await withResource(resource(0x040d, u32(30))), { format })).warnings).toEqual(
        [],
      );
    },
  );
});

test("a PNG's unknown chunks stay if they are safe to copy, and are named if not", async () => {
  const png = withPngChunk(
    withPngChunk(await picture().png().toBuffer(), 'prVt', latin1('safe')),
    'prVT',
    latin1('tied'),
  );
  const result = await exported(saved(png));
  expect([holds(result, 'prVtsafe'), holds(result, 'tied')]).toEqual([true, false]);
  expect(result.warnings).toEqual([expect.stringMatching(/dropped: prVT\.$/)]);
});

describe('depth', () => {
  test.each(['png', 'tiff'])('of 16 bits from 8 holds the levels between in %s', async (format) => {
    const input = saved(await noisyScene(96, 64).image.png().toBuffer());
    const [deep, shallow] = [
      await exported(input, { strength: 1, format, depth: 16 }),
      await exported(input, { strength: 1 }),
    ];
    expect(new Set(deep.raster.data).size).toBeGreaterThan(2000);
    // Rounding alone leaves 1/√12 of a level.
    expect(
      rmsDistance(
        [...deep.raster.data].map((value) => value / 257),
        shallow.raster.data,
      ),
    ).toBeLessThan(0.3);
    expect(deep.warnings).toEqual([]);
  });

  test.each([
    ['jpeg', 16, 'JPEG cannot hold this photo at 16 bits, so the result has 8.'],
    ['png', 32, 'PNG cannot hold this photo at 32 bits, so the result has 16.'],
  ])('that %s cannot hold is named in a warning', async (format, depth, warning) => {
    expect((await exported(await jpegWith(), { format, depth })).warnings).toEqual([warning]);
  });
});
