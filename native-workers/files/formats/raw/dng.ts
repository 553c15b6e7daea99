/** The tags of a DNG that LibRaw does not act on, or does not pass on. */
import { areaOf, intersect, wholeOf, type Region } from '../../../../src-shared/region.ts';
import type { ByteSource } from '../../containers/byte-source.ts';
import { numberAt, numbersOf, TYPE, type Fields } from '../../containers/tiff-fields.ts';
import { TAG } from '../../containers/tiff-tags.ts';
import { damaged } from '../../photo-error.ts';
import {
  channelsOf,
  COLOUR_FILTER_ARRAY,
  COMPRESSION,
  compressionOf,
  directoriesOf,
  RAW_TAG,
  SENSOR_PHOTOMETRICS,
  sizeOf,
} from './directories.ts';
import { cannotDevelop } from './refusal.ts';
import { byPhase, GREEN, PERIOD, type Sensor } from './sensor.ts';
import { hasFloats } from './tiff-samples.ts';

/** Regions are in the sensor's whole frame. */
export interface Dng {
  first: Fields;
  /** The directory of the sensor's samples. */
  fields: Fields;
  /** The cells that see light. Patterns, gain maps and the crop count from its corner. */
  active: Region;
  crop: Region;
  /** In stops. */
  baselineExposure: number;
}

const SIGNED_RATIONAL = 10;
const GOPRO_VC5 = 9;

/** A linearisation table is the longest list that a DNG needs. */
const MAX_VALUES = 65536;

/** Of integers, and of rationals with or without a sign. Cameras write 0/0 for none. */
function valuesAt(fields: Fields, tag: number): number[] {
  const field = fields.get(tag);
  const values =
    field?.type === SIGNED_RATIONAL
      ? signedRationals(numbersOf({ ...field, type: TYPE.long }, 2 * MAX_VALUES))
      : numbersOf(field, MAX_VALUES);
  return values.map((value) => (Number.isFinite(value) ? value : 0));
}

const signedRationals = (words: number[]): number[] =>
  Array.from({ length: words.length / 2 }, (_, i) => (words[2 * i] | 0) / (words[2 * i + 1] | 0));

const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value / values.length, 0);

/** As much of `region` as lies within `bounds`; all of `bounds` where the tags gave no sensible region. */
function within(region: Region, bounds: Region): Region {
  const common = intersect(region, bounds);
  return areaOf(common) > 0 ? common : bounds;
}

const hasMosaic = (fields: Fields): boolean => numberAt(fields, TAG.photometric) === COLOUR_FILTER_ARRAY;

/** Whether `readSamples` takes the place of LibRaw's own decoders. */
export const isReadWithoutLibRaw = (fields: Fields): boolean =>
  compressionOf(fields) === COMPRESSION.deflate ||
  compressionOf(fields) === COMPRESSION.jpegXl ||
  hasFloats(fields);

function requireDevelopable(fields: Fields): void {
  const compression = compressionOf(fields);
  if (compression === GOPRO_VC5) throw cannotDevelop("it is a DNG compressed with GoPro's VC-5");
  if (!Object.values<number>(COMPRESSION).includes(compression))
    throw cannotDevelop(`it is a DNG compressed with an unknown method (${compression})`);
  const isInterleaved = [RAW_TAG.rowInterleave, RAW_TAG.columnInterleave].some(
    (tag) => (numberAt(fields, tag) ?? 1) > 1,
  );
  if (isInterleaved && !isReadWithoutLibRaw(fields))
    throw cannotDevelop('it is a DNG whose rows or columns are interleaved');
  const [rows = 2, columns = 2] = hasMosaic(fields) ? valuesAt(fields, RAW_TAG.patternSize) : [];
  if (columns !== 2 && !(columns === 6 && rows === 6))
    throw cannotDevelop(
      `its colour filters form a pattern of ${columns} × ${rows}, which LibRaw cannot interpolate`,
    );
}

/** Undefined for any other RAW. Refuses a DNG that cannot be developed. */
export function readDng(source: ByteSource): Dng | undefined {
  const directories = directoriesOf(source);
  const first = directories.at(0);
  const fields = directories.find(
    (each) =>
      !numberAt(each, TAG.subfileType) && SENSOR_PHOTOMETRICS.includes(numberAt(each, TAG.photometric) ?? 0),
  );
  if (!first?.has(TAG.dngVersion) || !fields) return undefined;
  requireDevelopable(fields);
  const wholeNumbers = (tag: number) => valuesAt(fields, tag).map(Math.round);
  const [top, left, bottom, right] = wholeNumbers(RAW_TAG.activeArea);
  const active = within(
    { x: left, y: top, width: right - left, height: bottom - top },
    wholeOf(sizeOf(fields)),
  );
  const [x = 0, y = 0] = wholeNumbers(RAW_TAG.cropOrigin);
  const [width, height] = wholeNumbers(RAW_TAG.cropSize);
  const [baseline, offset] = [RAW_TAG.baselineExposure, RAW_TAG.baselineExposureOffset].map((tag) =>
    meanOf(valuesAt(first, tag)),
  );
  return {
    first,
    fields,
    active,
    crop: within({ x: active.x + x, y: active.y + y, width, height }, active),
    baselineExposure: baseline + offset,
  };
}

function coloursOf({ fields }: Dng): number[] {
  const channels = channelsOf(fields);
  if (!hasMosaic(fields)) return byPhase(channels, (_x, _y, channel) => (channels === 1 ? GREEN : channel));
  const [rows, columns] = valuesAt(fields, RAW_TAG.patternSize);
  const pattern = valuesAt(fields, RAW_TAG.pattern);
  const colours = byPhase(channels, (x, y) => pattern[(y % rows) * columns + (x % columns)]);
  if (rows !== columns || !colours.every((colour) => colour < 3))
    throw cannotDevelop('its colour filters are not red, green and blue in a square pattern');
  return colours;
}

/** The offsets of single rows and columns count by their mean, as they do in LibRaw. */
function blackOf({ fields }: Dng): number[] {
  const channels = channelsOf(fields);
  const [rows = 1, columns = 1] = valuesAt(fields, RAW_TAG.blackPatternSize);
  const [levels, byColumn, byRow] = [RAW_TAG.black, RAW_TAG.blackByColumn, RAW_TAG.blackByRow].map((tag) =>
    valuesAt(fields, tag),
  );
  const repeats =
    PERIOD % rows === 0 && PERIOD % columns === 0 && levels.length === rows * columns * channels;
  const [mean, offset] = [meanOf(levels), meanOf(byColumn) + meanOf(byRow)];
  return byPhase(
    channels,
    (x, y, channel) =>
      offset + (repeats ? levels[((y % rows) * columns + (x % columns)) * channels + channel] : mean),
  );
}

/** Describes linear samples of the active area by the DNG's own tags. */
export function describeSamples(
  dng: Dng,
  samples: Pick<Sensor, 'data' | 'width' | 'height' | 'balance'>,
): Sensor {
  const { fields } = dng;
  const channels = channelsOf(fields);
  if (channels !== 1 && channels !== 3) throw cannotDevelop(`it has ${channels} samples to a pixel`);
  const bits = numberAt(fields, TAG.bitsPerSample) ?? 16;
  const white = numberAt(fields, RAW_TAG.white) ?? (hasFloats(fields) ? 1 : 2 ** bits - 1);
  const black = Float32Array.from(blackOf(dng));
  const range = white - Math.max(...black);
  if (!(range > 0)) throw damaged('its white level is not above its black level');
  return { ...samples, channels, colours: Uint8Array.from(coloursOf(dng)), black, range };
}

/** Applies the table, if any, that takes stored integers to linear ones. */
export function linearise({ fields }: Dng, data: Sensor['data']): void {
  const table = Uint16Array.from(valuesAt(fields, RAW_TAG.linearisation));
  if (table.length === 0 || data instanceof Float32Array) return;
  for (let i = 0; i < data.length; i++) data[i] = table[Math.min(data[i], table.length - 1)];
}
