/** The directories of a RAW that is built on TIFF. */
import type { ByteSource } from '../../containers/byte-source.ts';
import { openTiff, readChain, readOptionalDirectory } from '../../containers/tiff-directories.ts';
import { numberAt, numbersOf, type Fields } from '../../containers/tiff-fields.ts';
import { TAG } from '../../containers/tiff-tags.ts';
import type { Size } from '../../../../src-shared/region.ts';

export const RAW_TAG = {
  software: 305,
  patternSize: 33421,
  pattern: 33422,
  linearisation: 50712,
  blackPatternSize: 50713,
  black: 50714,
  blackByColumn: 50715,
  blackByRow: 50716,
  white: 50717,
  cropOrigin: 50719,
  cropSize: 50720,
  baselineExposure: 50730,
  activeArea: 50829,
  rowInterleave: 50975,
  opcodeList1: 51008,
  opcodeList2: 51009,
  opcodeList3: 51022,
  baselineExposureOffset: 51109,
  gainTableMap: 52525,
  gainTableMap2: 52544,
  columnInterleave: 52547,
} as const;

export const COMPRESSION = {
  none: 1,
  losslessJpeg: 7,
  deflate: 8,
  lossyJpeg: 34892,
  jpegXl: 52546,
} as const;

export const COLOUR_FILTER_ARRAY = 32803;
const LINEAR_RAW = 34892;
export const SENSOR_PHOTOMETRICS = [COLOUR_FILTER_ARRAY, LINEAR_RAW];

const MAX_SUBDIRECTORIES = 16;

/** @param head a file's first bytes, as Latin-1 */
export const isTiff = (head: string): boolean => /^(II[*+]\0|MM\0[*+])/.test(head);

/** The chain, and then the first directory's subdirectories, where the sensor's data usually is. */
export function directoriesOf(source: ByteSource): Fields[] {
  if (!isTiff(source.read(0, 4).toString('latin1'))) return [];
  const tiff = openTiff(source);
  const chain = readChain(tiff).map(({ fields }) => fields);
  const nested = numbersOf(chain[0].get(TAG.subDirectories), MAX_SUBDIRECTORIES).flatMap(
    (start) => readOptionalDirectory(tiff, start)?.fields ?? [],
  );
  return [...chain, ...nested];
}

export const sizeOf = (fields: Fields): Size => ({
  width: numberAt(fields, TAG.width) ?? 0,
  height: numberAt(fields, TAG.height) ?? 0,
});

export const channelsOf = (fields: Fields): number => numberAt(fields, TAG.samplesPerPixel) ?? 1;

export const compressionOf = (fields: Fields): number =>
  numberAt(fields, TAG.compression) ?? COMPRESSION.none;
