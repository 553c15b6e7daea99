/** The ways in which a RAW's samples are stored: each is read, or refused with its cause. */
import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { box } from '../../../native-workers/files/containers/boxes.ts';
import { bufferSource } from '../../../native-workers/files/containers/byte-source.ts';
import { bytesOf, join, latin1, u8 } from '../../../native-workers/files/containers/bytes.ts';
import { bytesField, longs, shorts, TYPE } from '../../../native-workers/files/containers/tiff-fields.ts';
import { TAG } from '../../../native-workers/files/containers/tiff-tags.ts';
import { openJxl } from '../../../native-workers/files/formats/jxl/libjxl.ts';
import { cameraWarnings } from '../../../native-workers/files/formats/raw/camera.ts';
import { readCoolscan } from '../../../native-workers/files/formats/raw/coolscan.ts';
import { withReadableModel } from '../../../native-workers/files/formats/raw/crw.ts';
import { measureRaw } from '../../../native-workers/files/formats/raw/develop.ts';
import { loadLibRaw } from '../../../native-workers/files/formats/raw/libraw.ts';
import { rawMetadata } from '../../../native-workers/files/formats/raw/metadata.ts';
import { captureOf } from '../../../native-workers/files/metadata/capture.ts';
import { parseExif } from '../../../native-workers/files/metadata/exif.ts';
import { largestDifference } from '../support/compare.ts';
import { exported, ramps, saved, text, xmpPacket } from '../support/fixtures.ts';
import { BLACK, WHITE, digitise, dngOf, expose, tiffOf, type Shot, type Tags } from '../support/raw-files.ts';
import { developed } from '../support/raw-results.ts';

const scene = (x: number, y: number) => [0.02 + x / 400, 0.1, 0.02 + y / 300];
/** The picture's 96 × 72 pixels do not fill the last tiles. */
const TILE = 64;
const TILED: Tags = [
  [TAG.tileWidth, longs(TILE)],
  [TAG.tileHeight, longs(TILE)],
];

/** For each tile, its rows. */
function tilesOf(samples: ArrayLike<number>, channels: number): number[][][] {
  const row = (left: number, y: number) =>
    Array.from({ length: TILE * channels }, (_, i) => samples[(y * 96 + left) * channels + i] ?? 0);
  return [0, TILE].flatMap((top) =>
    [0, TILE].map((left) => Array.from({ length: TILE }, (_, y) => row(left, top + y))),
  );
}

const differences = (row: number[], back: number) => row.map((value, i) => value - (row[i - back] ?? 0));

/** The highest bytes of a float: sign, exponent and as much of the fraction as fits. */
function floatBytes(value: number, bits: 16 | 24 | 32): number[] {
  const fractionBits = { 16: 10, 24: 16, 32: 23 }[bits];
  const [exponent, bias] = [Math.floor(Math.log2(value)), 2 ** (bits - fractionBits - 2) - 1];
  const word = value > 0 ? Math.round((exponent + bias + value / 2 ** exponent - 1) * 2 ** fractionBits) : 0;
  return Array.from({ length: bits / 8 }, (_, i) => (word >>> (bits - 8 - 8 * i)) & 255);
}

/** The very light that the integers hold: interpolation picks directions, so rounding alone would show. */
const asFloats = (shot: Shot) =>
  Float32Array.from(digitise(expose(shot).lights), (sample) => (sample - BLACK) / (WHITE - BLACK));

const FLOAT_TAGS = (bits: number, channels: number): Tags => [
  [TAG.bitsPerSample, shorts(...Array<number>(channels).fill(bits))],
  [TAG.sampleFormat, shorts(...Array<number>(channels).fill(3))],
];

/** @param levels the largest difference from the uncompressed DNG's picture, in 8-bit levels */
async function expectAsUncompressed(shot: Shot, more: Partial<Shot>, pieces: Uint8Array[], levels = 0) {
  const [plain, stored] = [
    await developed(dngOf(shot)),
    await developed(dngOf({ ...shot, ...more }, pieces)),
  ];
  expect(largestDifference(stored.data, plain.data) / 257).toBeLessThanOrEqual(levels);
}

describe.each<[string, Shot]>([
  ['a mosaic', { scene, noise: 0.002 }],
  ['three colours', { scene, noise: 0.002, pattern: 'linear' }],
])('Deflate, of %s', (_name, shot) => {
  const { lights, channels } = expose(shot);
  const deflated = (predictor: number): Tags => [
    ...TILED,
    [TAG.compression, shorts(8)],
    [TAG.predictor, shorts(predictor)],
  ];

  test.each([
    [1, 0],
    [2, 1],
    [34892, 2],
  ])('integers with predictor %i', async (predictor, back) => {
    const pieces = tilesOf(digitise(lights), channels).map((rows) =>
      deflateSync(Uint16Array.from(rows.flatMap((row) => (back ? differences(row, back * channels) : row)))),
    );
    await expectAsUncompressed(shot, { tags: deflated(predictor) }, pieces);
  });

  test.each([
    [16, 34894, 2],
    [24, 34895, 4],
    [32, 3, 1],
  ] as const)('floats of %i bits with predictor %i', async (bits, predictor, back) => {
    const planes = (row: number[]) =>
      Array.from({ length: bits / 8 }, (_, byte) => row.map((light) => floatBytes(light, bits)[byte])).flat();
    // Multiples of 8 below 16384 are exact in a float of 16 bits.
    const samples = digitise(lights).map((sample) => sample & ~7);
    const pieces = tilesOf(samples, channels).map((rows) =>
      deflateSync(Uint8Array.from(rows.flatMap((row) => differences(planes(row), back * channels)))),
    );
    const tags = [...deflated(predictor), ...FLOAT_TAGS(bits, channels)];
    const [plain, stored] = [dngOf(shot, [bytesOf(samples)]), dngOf({ ...shot, tags }, pieces)];
    expect(largestDifference((await developed(stored)).data, (await developed(plain)).data)).toBe(0);
  });
});

describe('JPEG XL', () => {
  const jxl = openJxl();
  const compressed: Tags = [...TILED, [TAG.compression, shorts(52546)]];
  async function piecesOf(
    samples: ArrayLike<number>,
    channels: number,
    Samples: typeof Uint16Array | typeof Float32Array = Uint16Array,
  ) {
    const { encode } = await jxl;
    const shape = {
      width: TILE,
      height: TILE,
      space: channels === 1 ? 'grey' : 'rgb',
      hasAlpha: false,
    } as const;
    return tilesOf(samples, channels).map((rows) =>
      encode({ ...shape, data: new Samples(rows.flat()) }, { quality: 100, lossless: true, orientation: 1 }),
    );
  }

  test('a mosaic with interleaved rows and columns, as Adobe stores it', async () => {
    const samples = digitise(expose({ scene }).lights);
    const place = (i: number, length: number) => (i < length / 2 ? 2 * i : 2 * i - length + 1);
    const stored = samples.map((_, i) => samples[96 * place(Math.floor(i / 96), 72) + place(i % 96, 96)]);
    const tags: Tags = [...compressed, [50975, shorts(2)], [52547, shorts(2)]];
    await expectAsUncompressed({ scene }, { tags }, await piecesOf(stored, 1));
  });

  test('floats in three colours', async () => {
    const shot: Shot = { scene, pattern: 'linear' };
    const stored = { tags: [...compressed, ...FLOAT_TAGS(16, 3)], without: [50714, 50717] };
    await expectAsUncompressed(shot, stored, await piecesOf(asFloats(shot), 3, Float32Array), 1);
  });

  test('tiles that are deeper than the DNG states are refused', async () => {
    const tags: Tags = [...compressed, [TAG.bitsPerSample, shorts(10)]];
    const file = dngOf({ scene, tags }, await piecesOf(digitise(expose({ scene }).lights), 1));
    await expect(developed(file)).rejects.toThrow(/JPEG XL tiles hold more bits/);
  });
});

test('uncompressed floats are not scaled by the brightest of them', async () => {
  const stored = { tags: FLOAT_TAGS(32, 1), without: [50714, 50717] };
  await expectAsUncompressed({ scene }, stored, [bytesOf(asFloats({ scene }))], 1);
});

test.each([1, 8])('a linearisation table is applied, with compression %i', async (compression) => {
  const table = Array.from({ length: 16384 }, (_, i) => 16383 - i);
  const samples = bytesOf(digitise(expose({ scene }).lights).map((value) => 16383 - value));
  const tags: Tags = [
    [50712, shorts(...table)],
    [TAG.compression, shorts(compression)],
  ];
  await expectAsUncompressed({ scene }, { tags }, [compression === 8 ? deflateSync(samples) : samples]);
});

test.each<[RegExp, Tags]>([
  [/compressed with GoPro's VC-5/, [[TAG.compression, shorts(9)]]],
  [/compressed with an unknown method \(77\)/, [[TAG.compression, shorts(77)]]],
  [/damaged \(its compressed data is corrupt/, [[TAG.compression, shorts(8)]]],
  [/its JPEG XL data cannot be decoded/, [[TAG.compression, shorts(52546)]]],
  [/interleaved/, [[50975, shorts(2)]]],
  [
    /pattern of 4 × 4/,
    [
      [33421, shorts(4, 4)],
      [33422, bytesField(TYPE.byte, u8(0, 0, 1, 1, 0, 0, 1, 1, 1, 1, 2, 2, 1, 1, 2, 2))],
    ],
  ],
])('a DNG is refused with its cause: %s', async (cause, tags) => {
  await expect(developed(dngOf({ scene, tags }))).rejects.toThrow(cause);
});

describe('a Coolscan NEF', () => {
  const scanOf = (bits: 8 | 16, more: Tags = []) => {
    const { data, width, height } = ramps('rgb', bits);
    return tiffOf(
      [
        ...expose({ scene, width, height, pattern: 'linear' }).layout,
        [TAG.photometric, shorts(2)],
        [TAG.bitsPerSample, shorts(bits, bits, bits)],
        [TAG.make, text('Nikon')],
        [TAG.model, text('Nikon SUPER COOLSCAN 5000 ED')],
        [305, text('Nikon Scan 4.0.2 W')],
        ...more,
      ],
      [bytesOf(data)],
    );
  };

  test.each([8, 16] as const)('of %i bits keeps its scanned values', async (bits) => {
    const { raster, warnings } = await exported(saved(scanOf(bits), 'scan.nef'));
    const scanned = ramps('rgb', bits).data;
    expect(raster.data).toEqual(scanned);
    expect(warnings).toEqual([expect.stringContaining("Nikon Scan's own adjustments were not applied")]);
  });

  test('of a kind that is not read is refused by name', () => {
    const compressed = scanOf(16, [[TAG.compression, shorts(34713)]]);
    expect(() => readCoolscan(bufferSource(compressed))).toThrow(/Coolscan NEF/);
  });
});

/** Of a PowerShot G2, taken at this many seconds after 1970. */
function crwOf(seconds: number): Buffer {
  const words = (...values: number[]) => bytesOf(Uint32Array.from(values));
  const halves = (...values: number[]) => bytesOf(Uint16Array.from(values));
  function heap(...records: [type: number, bytes: Buffer][]): Buffer {
    const data = join(...records.map(([, bytes]) => bytes));
    const entries = records.map(([type, bytes]) =>
      join(halves(type), words(bytes.length, data.indexOf(bytes))),
    );
    return join(data, halves(records.length), ...entries, words(data.length));
  }
  const camera = heap([0x080a, latin1('Canon\0Canon PowerShot G2\0'.padEnd(32, '\0'))]);
  const properties = heap(
    [0x2807, camera],
    [0x1031, halves(34, 96, 72, 1, 1)],
    [0x180e, words(seconds, 0, 0)],
  );
  return join(
    latin1('II'),
    words(26),
    latin1('HEAPCCDR'),
    words(0x10002, 0, 0),
    heap([0x2005, Buffer.alloc(40_000, 0)], [0x300a, properties]),
  );
}

test("a Canon CRW gets its camera's colour matrix", async () => {
  const crw = crwOf(0);
  const libRaw = await loadLibRaw();
  const warningsOf = (file: Buffer) =>
    cameraWarnings(libRaw(file, {}, (opened) => opened.metadata(true))).join();
  expect(warningsOf(withReadableModel(crw))).not.toContain('No colour matrix');
  // When this fails, LibRaw reads the model itself, and crw.ts can go.
  expect(warningsOf(crw)).toContain('No colour matrix');
});

test('a Canon CRW, which has no EXIF, keeps its camera and date', async () => {
  const { basicExif } = await measureRaw(crwOf(Date.UTC(2002, 4, 17, 18, 30) / 1000));
  expect(captureOf(parseExif(basicExif)!)).toMatchObject({
    camera: 'Canon PowerShot G2',
    takenAt: '2002-05-17 18:30:00',
  });
});

test("a Canon CR3's own XMP is found", () => {
  const packet = xmpPacket('xmp:Rating="4"');
  const uuid = (name: string, body: Buffer) => box('uuid', Buffer.from(name, 'hex'), body);
  const cr3 = join(
    box('ftyp', latin1('crx \0\0\0\x01crx isom')),
    box('moov'),
    uuid('eaf42b5e1c984b88b9fbb7dc406e4d16', latin1('a preview')),
    uuid('be7acfcb97a942e89c71999491e3afac', packet),
  );
  expect(rawMetadata(bufferSource(cr3)).xmp).toEqual(packet);
});
