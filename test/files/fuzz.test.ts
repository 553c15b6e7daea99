/** Our own parsers, and the writers that copy what they found, on files with a few bytes changed. */
import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { profileName } from '../../native-workers/files/colour/icc.ts';
import { ADOBE_RGB, matrixProfile } from '../../native-workers/files/colour/matrix-profile.ts';
import { bufferSource } from '../../native-workers/files/containers/byte-source.ts';
import { join, latin1, u16, u32, u8 } from '../../native-workers/files/containers/bytes.ts';
import { longs, shorts, bytesField, TYPE } from '../../native-workers/files/containers/tiff-fields.ts';
import { wrapInTiff } from '../../native-workers/files/containers/tiff-image.ts';
import { TAG } from '../../native-workers/files/containers/tiff-tags.ts';
import { encodePhoto } from '../../native-workers/files/encode-photo.ts';
import { writeExif } from '../../native-workers/files/metadata/exif.ts';
import { rawMetadata } from '../../native-workers/files/formats/raw/metadata.ts';
import type { Metadata } from '../../native-workers/files/metadata/metadata.ts';
import { PhotoError } from '../../native-workers/files/photo-error.ts';
import { inspectPhoto, readPhoto } from '../../native-workers/files/read-photo.ts';
import type { OutputFormat } from '../../src-shared/settings.ts';
import { channelCount } from '../../src-shared/raster.ts';
import { areaOf } from '../../src-shared/region.ts';
import { bmp, dng, NATIVE_FORMATS, picture, saved, text } from './support/fixtures.ts';

const RUNS = {
  seed: 5,
  numRuns: Number(process.env.PLATEAU_FUZZ_RUNS ?? 120),
  unbiased: true,
  endOnFailure: true,
};

const mutations = (file: Buffer) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.nat(file.length - 1), fc.oneof(fc.nat(255), fc.nat(16), fc.constant(255))), {
        minLength: 1,
        maxLength: 4,
      }),
      fc.nat(7).map((lot) => lot === 7),
    )
    .map(([changes, isCut]) => {
      const copy = Buffer.from(file);
      for (const [at, value] of changes) copy[at] = value;
      return isCut ? copy.subarray(0, changes[0][0] + 1) : copy;
    });

const icc = matrixProfile(ADOBE_RGB) ?? Buffer.alloc(0);
const note = join(latin1('Panasonic\0\0\0'), u16(1, 0x6d, TYPE.ascii), u32(6, 230, 0), latin1('Place\0'));
const BLOCKS = {
  exif:
    writeExif({
      littleEndian: false,
      main: new Map([
        [TAG.make, text('Panasonic')],
        [TAG.orientation, shorts(6)],
        [TAG.xResolution, longs(300)],
      ]),
      photo: new Map([
        [TAG.iso, shorts(800)],
        [TAG.makerNote, { ...bytesField(TYPE.undefined, note), offset: 200 }],
      ]),
      gps: new Map([[1, text('N')]]),
    }) ?? Buffer.alloc(0),
  xmp: latin1(
    '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description xmlns:p="urn:p" p:City="a"/></rdf:RDF>',
  ),
  iptc: join(
    u8(0x1c, 2, 25),
    u16(3),
    latin1('sea'),
    u8(0x1c, 2, 90),
    u16(4),
    latin1('Town'),
    u8(0x1c, 2, 55),
    u16(8),
    latin1('20240517'),
  ),
  photoshop: join(latin1('8BIM'), u16(0x0425, 0), u32(16), Buffer.alloc(16)),
} satisfies Metadata;

const plainPhoto = async () => readPhoto(saved(await picture(true).resize(8, 8).png().toBuffer()));
const AS_IS = { quality: 'auto', depth: 'auto', metadata: 'all' } as const;

async function described(format: OutputFormat): Promise<Buffer> {
  const photo = await plainPhoto();
  const gainMap = { jpeg: await picture().resize(8, 8).jpeg().toBuffer(), segments: [] };
  const metadata = { ...BLOCKS, gainMap };
  return Buffer.concat(
    (await encodePhoto({ ...photo, metadata }, photo.raster, { ...AS_IS, format })).chunks,
  );
}

/** Three planes of one tile each, which all start at the header. */
const tiledPlanes = () =>
  wrapInTiff(
    { data: new Uint8Array(108), width: 6, height: 6, space: 'rgb', hasAlpha: false },
    new Map([
      [TAG.planarConfiguration, shorts(2)],
      [TAG.tileWidth, longs(16)],
      [TAG.tileHeight, longs(16)],
      [TAG.tileOffsets, longs(8, 8, 8)],
      [TAG.tileByteCounts, longs(256, 256, 256)],
    ]),
  );

const FILES: [string, () => Buffer | Promise<Buffer>][] = [
  ...NATIVE_FORMATS.map((format): [string, () => Promise<Buffer>] => [format, () => described(format)]),
  ['tiff in tiled planes', tiledPlanes],
  ['gif', () => picture(true).resize(4, 4).gif().toBuffer()],
  ['bmp with runs', () => bmp(4, 2, 8, 1, [1, 2], [2, 1, 0, 2, 1, 0, 0, 0, 0, 3, 1, 0, 1, 0, 0, 1])],
  ['bmp with masks', () => bmp(2, 2, 16, 3, [0xf800, 0x7e0, 0x1f], [1, 2, 3, 4, 5, 6, 7, 8])],
];

function unlessRefused(error: unknown): undefined {
  if (!(error instanceof PhotoError)) throw error;
}

test.each(FILES)('a spoilt %s is read whole and can be written, or is refused by name', async (_, make) => {
  const file = await make();
  const path = saved(file);
  await readPhoto(path);
  const property = fc.asyncProperty(mutations(file), async (spoilt) => {
    writeFileSync(path, spoilt);
    const info = await inspectPhoto(path).catch(unlessRefused);
    // A few bytes can validly describe a huge blank picture, which would only take time.
    const photo = info && areaOf(info) < 1e5 && (await readPhoto(path).catch(unlessRefused));
    if (!photo) return;
    const { raster } = photo;
    expect(raster.data.length).toBe(raster.width * raster.height * channelCount(raster));
    await encodePhoto(photo, raster, { ...AS_IS, format: 'tiff', metadata: 'no-location' });
  });
  await fc.assert(property, RUNS);
});

test.each(Object.entries(BLOCKS))('a spoilt %s block never costs the photo', async (name, block) => {
  const photo = await plainPhoto();
  const path = saved(Buffer.alloc(0));
  const formats = fc.constantFrom('jpeg', 'png', 'tiff', 'webp' as const);
  const property = fc.asyncProperty(
    mutations(block),
    formats,
    fc.boolean(),
    async (spoilt, format, strip) => {
      const spoiltPhoto = { ...photo, metadata: { ...BLOCKS, [name]: spoilt } };
      const { chunks } = await encodePhoto(spoiltPhoto, photo.raster, {
        ...AS_IS,
        format,
        metadata: strip ? 'no-location' : 'all',
      });
      writeFileSync(path, Buffer.concat(chunks));
      expect((await readPhoto(path)).raster).toMatchObject({ width: 8, height: 8 });
    },
  );
  await fc.assert(property, RUNS);
});

test('a spoilt profile still has a name, and a spoilt RAW metadata or none', () => {
  fc.assert(
    fc.property(mutations(icc), (spoilt) => profileName(spoilt).length > 0),
    RUNS,
  );
  fc.assert(
    fc.property(mutations(dng(2, 2)), (spoilt) => void rawMetadata(bufferSource(spoilt))),
    RUNS,
  );
});
