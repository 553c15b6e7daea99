/** The NEF of a Nikon film scanner is no sensor's data but a finished scan, stored as in a TIFF. */
import { areaOf } from '../../../../src-shared/region.ts';
import type { ByteSource } from '../../containers/byte-source.ts';
import { numberAt, textAt, type Fields } from '../../containers/tiff-fields.ts';
import { PHOTOMETRIC, TAG } from '../../containers/tiff-tags.ts';
import type { Header } from '../header.ts';
import { isReducedCopy } from '../../metadata/from-tiff.ts';
import { Refusal } from '../../photo-error.ts';
import { channelsOf, COMPRESSION, compressionOf, directoriesOf, RAW_TAG, sizeOf } from './directories.ts';
import { rawMetadata } from './metadata.ts';
import { readSamples } from './tiff-samples.ts';

const isFromScanner = (first: Fields): boolean =>
  /^nikon/i.test(textAt(first, TAG.make) ?? '') &&
  !first.has(TAG.dngVersion) &&
  /^Nikon Scan|coolscan/im.test([RAW_TAG.software, TAG.model].map((tag) => textAt(first, tag)).join('\n'));

const isPlainScan = (fields: Fields): boolean =>
  !isReducedCopy(fields) &&
  compressionOf(fields) === COMPRESSION.none &&
  [1, 3].includes(channelsOf(fields)) &&
  [8, 16].includes(numberAt(fields, TAG.bitsPerSample) ?? 0) &&
  numberAt(fields, TAG.photometric) !== PHOTOMETRIC.invertedGrey;

/** Undefined for a camera's RAW. */
export function readCoolscan(source: ByteSource): Header | undefined {
  const directories = directoriesOf(source);
  const first = directories.at(0);
  if (!first || !isFromScanner(first)) return undefined;
  const scan = directories.reduce((a, b) => (areaOf(sizeOf(b)) > areaOf(sizeOf(a)) ? b : a));
  if (!isPlainScan(scan))
    throw new Refusal(
      'Plateau cannot read this kind of Coolscan NEF. Save it as TIFF in Nikon Scan, and open that.',
    );
  const shape = { ...sizeOf(scan), space: channelsOf(scan) === 1 ? 'grey' : 'rgb', hasAlpha: false } as const;
  const depth = numberAt(scan, TAG.bitsPerSample) === 8 ? 8 : 16;
  return {
    ...shape,
    depth,
    lossless: true,
    workingBytesPerPixel: depth === 8 ? 6 : 0,
    metadata: { ...rawMetadata(source), icc: (scan.get(TAG.icc) ?? first.get(TAG.icc))?.read() },
    warnings: ["The Coolscan NEF was read as it was scanned; Nikon Scan's own adjustments were not applied."],
    decode(file) {
      const samples = readSamples(file, scan);
      return Promise.resolve({ ...shape, data: depth === 8 ? new Uint8Array(samples) : samples });
    },
  };
}
