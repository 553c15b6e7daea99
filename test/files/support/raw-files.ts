/** RAW files of known scenes, as an ideal camera would take them. */
import { seededGaussian } from '../../../bench/support/noise.ts';
import {
  bytesOf,
  join,
  latin1,
  totalLength,
  u32,
  u8,
} from '../../../native-workers/files/containers/bytes.ts';
import {
  directorySize,
  tiffHeader,
  writeDirectory,
} from '../../../native-workers/files/containers/tiff-directories.ts';
import {
  bytesField,
  longs,
  shorts,
  TYPE,
  type Field,
} from '../../../native-workers/files/containers/tiff-fields.ts';
import { TAG } from '../../../native-workers/files/containers/tiff-tags.ts';

export type Tags = [number, Field][];
/** Linear sRGB, where a grey of 1 saturates the sensor. */
export type Scene = (x: number, y: number) => number[];

export const [BLACK, WHITE] = [512, 16383];
export const RGGB = [0, 1, 1, 2];
export const X_TRANS = Array.from('110112112110201021112110110112021201', Number);
/** LibRaw interpolates no smaller X-Trans picture. */
export const X_TRANS_SIDE = 516;
/** The gain of a RAW that states no exposure of its own. */
export const GAIN = Math.SQRT2;

const NEUTRAL = [0.5, 1, 0.625];
/** A camera's colours are less pure than sRGB's. */
const SRGB_TO_CAMERA = [
  [0.65, 0.3, 0.05],
  [0.1, 0.7, 0.2],
  [0.05, 0.25, 0.7],
].map((row, colour) => row.map((value) => value * NEUTRAL[colour]));
const XYZ_TO_SRGB = [
  [3.2404542, -1.5371385, -0.4985314],
  [-0.969266, 1.8760108, 0.041556],
  [0.0556434, -0.2040259, 1.0572252],
];

const dot = (a: number[], b: number[]) => a.reduce((sum, value, i) => sum + value * b[i], 0);
export const times = (matrix: number[][], colour: number[]) => matrix.map((row) => dot(row, colour));

export const grey = (light: number) => [light, light, light];

export const rationals = (values: number[], type: 5 | 10 = 10): Field =>
  bytesField(type, u32(...values.flatMap((value) => [Math.round(value * 10_000) >>> 0, 10_000])));

export interface Shot {
  scene: Scene;
  width?: number;
  height?: number;
  /** The colour filters of a square, row by row; `linear` has all three at each pixel. */
  pattern?: number[] | 'linear';
  /** The deviation of the read noise, as a share of the sensor's range. */
  noise?: number;
  /** Alters what a cell records, from 0 at black to 1 at white. */
  flaw?: (light: number, x: number, y: number, colour: number) => number;
  /** From linear sRGB to what the sensor records. */
  response?: (colour: number[]) => number[];
  tags?: Tags;
  /** The tags to leave out. */
  without?: number[];
}

/** The samples, from 0 at black to 1 at white. */
export function expose(shot: Shot) {
  const { scene, width = 96, height = 72, pattern = RGGB, noise = 0, flaw = (light) => light } = shot;
  const { response = (colour) => times(SRGB_TO_CAMERA, colour) } = shot;
  const [channels, side] = pattern === 'linear' ? [3, 1] : [1, Math.sqrt(pattern.length)];
  const gaussian = seededGaussian(1);
  const lights = new Float32Array(width * height * channels).map((_, i) => {
    const [x, y] = [Math.floor(i / channels) % width, Math.floor(i / channels / width)];
    const colour = pattern === 'linear' ? i % 3 : pattern[(y % side) * side + (x % side)];
    return Math.min(1, flaw(response(scene(x, y))[colour] + noise * gaussian(), x, y, colour));
  });
  const filters: Tags =
    pattern === 'linear'
      ? []
      : [
          [33421, shorts(side, side)],
          [33422, bytesField(TYPE.byte, u8(...pattern))],
        ];
  const layout: Tags = [
    [TAG.subfileType, longs(0)],
    [TAG.width, longs(width)],
    [TAG.height, longs(height)],
    [TAG.bitsPerSample, shorts(...Array<number>(channels).fill(16))],
    [TAG.compression, shorts(1)],
    [TAG.photometric, shorts(pattern === 'linear' ? 34892 : 32803)],
    [TAG.samplesPerPixel, shorts(channels)],
    [TAG.planarConfiguration, shorts(1)],
    ...filters,
  ];
  return { lights, width, height, channels, layout };
}

export const digitise = (lights: Float32Array, black = BLACK, white = WHITE) =>
  Uint16Array.from(lights, (light) => Math.max(0, Math.round(black + light * (white - black))));

/** A little-endian TIFF of one directory. The pieces are tiles if the tags give their size, and else strips. */
export function tiffOf(tags: Tags, pieces: Uint8Array[]): Buffer {
  const fields = new Map(tags);
  const [offsets, lengths] = fields.has(TAG.tileWidth)
    ? [TAG.tileOffsets, TAG.tileByteCounts]
    : [TAG.stripOffsets, TAG.stripByteCounts];
  const counts = longs(...pieces.map(({ length }) => length));
  const start = 8 + directorySize(fields.set(lengths, counts).set(offsets, counts));
  fields.set(offsets, longs(...pieces.map((_, i) => start + totalLength(pieces.slice(0, i)))));
  return join(tiffHeader(true, 8), writeDirectory(fields, 8, true), ...pieces);
}

/** @param pieces the image data, where it is not the plain 16-bit samples */
export function dngOf(shot: Shot, pieces?: Uint8Array[]): Buffer {
  const { lights, height, channels, layout } = expose(shot);
  const xyzToCamera = SRGB_TO_CAMERA.flatMap((row) =>
    [0, 1, 2].map((column) =>
      dot(
        row,
        XYZ_TO_SRGB.map((each) => each[column]),
      ),
    ),
  );
  const tags: Tags = [
    ...layout,
    [TAG.rowsPerStrip, longs(height)],
    [TAG.make, bytesField(TYPE.ascii, latin1('Maker\0'))],
    [TAG.model, bytesField(TYPE.ascii, latin1('Model\0'))],
    [TAG.dngVersion, bytesField(TYPE.byte, u8(1, 4, 0, 0))],
    [50714, shorts(...Array<number>(channels).fill(BLACK))],
    [50717, shorts(...Array<number>(channels).fill(WHITE))],
    [50721, rationals(xyzToCamera)],
    [50728, rationals(NEUTRAL, 5)],
    [50778, shorts(21)],
    ...(shot.tags ?? []),
  ];
  return tiffOf(
    tags.filter(([tag]) => !shot.without?.includes(tag)),
    pieces ?? [bytesOf(digitise(lights))],
  );
}

export const doubles = (...values: number[]) => bytesOf(Float64Array.from(values)).swap64();
export const floats = (...values: number[]) => bytesOf(Float32Array.from(values)).swap32();

/** OpcodeList1, 2 or 3. */
export function opcodeList(list: 1 | 2 | 3, ...opcodes: [id: number, ...parameters: Buffer[]][]): Tags[0] {
  const parts = opcodes.flatMap(([id, ...parameters]) => [
    u32(id, 0x01030000, 1, totalLength(parameters)),
    ...parameters,
  ]);
  return [[51008, 51009, 51022][list - 1], bytesField(TYPE.undefined, join(u32(opcodes.length), ...parts))];
}
