/** Reads the tiles or strips that LibRaw cannot: its build has no zlib or libjxl, and it scales floats by their maximum. */
import { inflateSync } from 'node:zlib';
import { channelCount, type Raster } from '../../../../src-shared/raster.ts';
import { areaOf, type Size } from '../../../../src-shared/region.ts';
import { bufferSource } from '../../containers/byte-source.ts';
import { numberAt, numbersOf, type Fields } from '../../containers/tiff-fields.ts';
import { SAMPLE_FORMAT, TAG } from '../../containers/tiff-tags.ts';
import { cutShort, damaged } from '../../photo-error.ts';
import { channelsOf, COMPRESSION, compressionOf, RAW_TAG, sizeOf } from './directories.ts';
import { cannotDevelop } from './refusal.ts';
import type { Sensor } from './sensor.ts';

/** By predictor: how many pixels back lies the one from which a pixel differs; 0 for none. */
const INTEGER_PREDICTORS: Partial<Record<number, number>> = { 1: 0, 2: 1, 34892: 2, 34893: 4 };
const FLOAT_PREDICTORS: Partial<Record<number, number>> = { 1: 0, 3: 1, 34894: 2, 34895: 4 };
/** By the bytes of a float. */
const EXPONENT_BITS: Partial<Record<number, number>> = { 2: 5, 3: 7, 4: 8 };
const MAX_SAMPLES = 1e9;
const MAX_TILES = 100_000;

/** Turns a row's bytes, which it may alter, into samples. */
type RowReader = (bytes: Buffer, row: Sensor['data']) => void;

/** Gives a tile's rows one by one, each at most once. `used` is the part that lies within the picture. */
type TileReader = (stored: Buffer, used: Size) => (y: number) => Raster['data'];

export const hasFloats = (fields: Fields): boolean =>
  numberAt(fields, TAG.sampleFormat) === SAMPLE_FORMAT.float;

const newSamples = (fields: Fields, count: number): Sensor['data'] =>
  hasFloats(fields) ? new Float32Array(count) : new Uint16Array(count);

function integerRows(size: number, littleEndian: boolean, back: number): RowReader {
  const mask = 256 ** size - 1;
  const high = littleEndian ? 1 : 0;
  return (bytes, row) => {
    for (let i = 0; i < row.length; i++) {
      const stored = size === 1 ? bytes[i] : (bytes[2 * i + high] << 8) | bytes[2 * i + 1 - high];
      row[i] = (stored + (back > 0 && i >= back ? row[i - back] : 0)) & mask;
    }
  };
}

/** With a predictor a row holds differences of bytes: first every sample's highest byte, and last the lowest. */
function floatRows(size: number, exponentBits: number, littleEndian: boolean, back: number): RowReader {
  const fractionBits = 8 * size - 1 - exponentBits;
  const exponents = 2 ** exponentBits;
  const units = Float64Array.from({ length: 2 * exponents }, (_, top) => {
    const power = Math.max(1, top % exponents) - (exponents / 2 - 1) - fractionBits;
    return (top < exponents ? 1 : -1) * 2 ** power;
  });
  return (bytes, row) => {
    if (back > 0) for (let i = back; i < bytes.length; i++) bytes[i] += bytes[i - back];
    const [first, sampleStep, byteStep] =
      back > 0 ? [0, 1, row.length] : littleEndian ? [size - 1, size, -1] : [0, size, 1];
    for (let i = 0; i < row.length; i++) {
      let bits = 0;
      for (let byte = 0; byte < size; byte++)
        bits = (bits << 8) | bytes[first + i * sampleStep + byte * byteStep];
      const top = bits >>> fractionBits;
      const leadingOne = top % exponents === 0 ? 0 : 1 << fractionBits;
      row[i] = units[top] * (leadingOne + (bits & ((1 << fractionBits) - 1)));
    }
  };
}

function rowReader(fields: Fields): RowReader {
  const bits = numberAt(fields, TAG.bitsPerSample) ?? 1;
  const floats = hasFloats(fields);
  const pixelsBack = (floats ? FLOAT_PREDICTORS : INTEGER_PREDICTORS)[numberAt(fields, TAG.predictor) ?? 1];
  const littleEndian = fields.get(TAG.width)?.littleEndian ?? true;
  const exponentBits = EXPONENT_BITS[bits / 8];
  if (pixelsBack === undefined) throw cannotDevelop('its compression uses an unknown predictor');
  if (channelsOf(fields) > 1 && numberAt(fields, TAG.planarConfiguration) === 2)
    throw cannotDevelop('its colours are stored in separate planes');
  const back = pixelsBack * channelsOf(fields);
  if (floats && exponentBits) return floatRows(bits / 8, exponentBits, littleEndian, back);
  if (!floats && (bits === 8 || bits === 16)) return integerRows(bits / 8, littleEndian, back);
  throw cannotDevelop(
    `it holds ${bits}-bit ${floats ? 'floats' : 'integers'} in a form that Plateau does not read`,
  );
}

function inflate(bytes: Buffer, maxOutputLength: number): Buffer {
  try {
    return inflateSync(bytes, { maxOutputLength });
  } catch (cause) {
    throw damaged('its compressed data is corrupt', cause);
  }
}

function plainOrDeflated(fields: Fields, tile: Size): TileReader {
  const readRow = rowReader(fields);
  const row = newSamples(fields, tile.width * channelsOf(fields));
  const rowBytes = (row.length * (numberAt(fields, TAG.bitsPerSample) ?? 0)) / 8;
  return (stored, used) => {
    const bytes =
      compressionOf(fields) === COMPRESSION.deflate ? inflate(stored, rowBytes * tile.height) : stored;
    if (bytes.length < used.height * rowBytes) throw cutShort();
    return (y) => {
      readRow(bytes.subarray(y * rowBytes, (y + 1) * rowBytes), row);
      return row;
    };
  };
}

/** As in Adobe's DNG SDK, the samples are what libjxl gives: integers that fill 8 or 16 bits, or floats. */
const jpegXl =
  (fields: Fields, decode: (stored: Buffer) => Raster): TileReader =>
  (stored, used) => {
    const tile = decode(stored);
    const { data } = tile;
    const fits =
      tile.width >= used.width && tile.height >= used.height && channelCount(tile) === channelsOf(fields);
    if (!fits || data instanceof Float32Array !== hasFloats(fields))
      throw damaged('its JPEG XL tiles do not match its tags');
    const limit = 2 ** (numberAt(fields, TAG.bitsPerSample) ?? 16);
    if (limit < 65536 && data.some((sample) => sample >= limit))
      throw cannotDevelop('it is a DNG whose JPEG XL tiles hold more bits than it states');
    const stride = tile.width * channelCount(tile);
    return (y) => data.subarray(y * stride, (y + 1) * stride);
  };

/** Where each stored row or column belongs. With a factor of 2, all the even ones are stored first. */
function interleaving(length: number, factor = 1): Uint32Array {
  const places = Uint32Array.from({ length }, (_, i) => i);
  return factor > 1 ? places.sort((a, b) => (a % factor) - (b % factor) || a - b) : places;
}

/**
 * All samples of a directory. `file` may be altered.
 * @param decodeJxl for tiles in JPEG XL; without it they are uncompressed or compressed with Deflate
 */
export function readSamples(
  file: Buffer,
  fields: Fields,
  decodeJxl?: (stored: Buffer) => Raster,
): Sensor['data'] {
  const { width, height } = sizeOf(fields);
  const channels = channelsOf(fields);
  const tiled = fields.has(TAG.tileOffsets);
  const tile = {
    width: numberAt(fields, TAG.tileWidth) ?? width,
    height:
      numberAt(fields, TAG.tileHeight) ?? Math.min(height, numberAt(fields, TAG.rowsPerStrip) ?? height),
  };
  const across = Math.ceil(width / tile.width);
  const tiles = across * Math.ceil(height / tile.height);
  const isBounded = tiles <= MAX_TILES && tiles * areaOf(tile) * channels <= MAX_SAMPLES;
  const [offsets, lengths] = (
    tiled ? [TAG.tileOffsets, TAG.tileByteCounts] : [TAG.stripOffsets, TAG.stripByteCounts]
  ).map((tag) => numbersOf(fields.get(tag), isBounded ? tiles : 0));
  if (!(offsets.length >= tiles && lengths.length >= tiles)) throw damaged('its tiles do not match its size');

  const readTile = decodeJxl ? jpegXl(fields, decodeJxl) : plainOrDeflated(fields, tile);
  const rows = interleaving(height, numberAt(fields, RAW_TAG.rowInterleave));
  const columns = interleaving(width, numberAt(fields, RAW_TAG.columnInterleave));
  const data = newSamples(fields, width * height * channels);
  for (let i = 0; i < tiles; i++) {
    const [left, top] = [(i % across) * tile.width, Math.floor(i / across) * tile.height];
    const used = { width: Math.min(tile.width, width - left), height: Math.min(tile.height, height - top) };
    const rowAt = readTile(bufferSource(file).read(offsets[i], lengths[i]), used);
    for (let y = 0; y < used.height; y++) {
      const [row, start] = [rowAt(y), rows[top + y] * width];
      for (let x = 0, from = 0; x < used.width; x++) {
        const to = (start + columns[left + x]) * channels;
        for (let channel = 0; channel < channels; channel++) data[to + channel] = row[from++];
      }
    }
  }
  return data;
}
