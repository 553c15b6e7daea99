/** Our own writer, as libvips puts no EXIF in a TIFF, and takes no CMYK, Lab or floats from memory. */
import { promisify } from 'node:util';
import { deflate } from 'node:zlib';
import { channelCount, type Raster } from '../../../../src-shared/raster.ts';
import { areaOf } from '../../../../src-shared/region.ts';
import { bufferSource } from '../../containers/byte-source.ts';
import { bytesOf, padded, totalLength } from '../../containers/bytes.ts';
import {
  directorySize,
  openTiff,
  readDirectory,
  readOptionalDirectory,
  TIFF_HEADER_BYTES,
  tiffHeader,
  writeDirectory,
} from '../../containers/tiff-directories.ts';
import {
  bytesField,
  longs,
  numberAt,
  shorts,
  swapBytes,
  TYPE,
  type Fields,
} from '../../containers/tiff-fields.ts';
import { sampleFields } from '../../containers/tiff-image.ts';
import { TAG } from '../../containers/tiff-tags.ts';
import { keepTags } from '../../metadata/exif.ts';
import type { Metadata } from '../../metadata/metadata.ts';
import { NO_RESOLUTION, resolutionFields, resolutionIn } from '../../metadata/resolution.ts';
import { Refusal, unlessDamaged } from '../../photo-error.ts';
import {
  bitsOf,
  copyChannels,
  flipLabSigns,
  flipSigns,
  newSamples,
  type Samples,
} from '../../pixels/samples.ts';
import { mapBands } from '../../pixels/bands.ts';
import type { Encoding } from '../encoding.ts';
import { restoreNoData } from './no-data.ts';
import { isCarried } from './tags.ts';

const STRIP_BYTES = 1 << 20;
const DEFLATE = 8;
const HORIZONTAL_DIFFERENCES = 2;
/** Higher levels take several times as long on photographs, for a few per cent. */
const DEFLATE_LEVEL = 3;
const MAX_FILE_BYTES = 2 ** 32 - 1;

/** A copy of the band's samples, with any masks after each pixel's own. */
function stripSamples(band: Raster, top: number, { masks, samples }: Metadata): Samples {
  const own = channelCount(band);
  const copy = band.data.slice();
  if (samples?.noData) restoreNoData(copy, top * band.width * own, samples.noData);
  if (!masks) return copy;
  const stride = own + masks.channels;
  const data = newSamples(bitsOf(band.data), areaOf(band) * stride);
  copyChannels({ data: copy, stride: own, first: 0 }, { data, stride, first: 0 }, own);
  const first = top * band.width * masks.channels;
  copyChannels(
    { data: masks.data, stride: masks.channels, first },
    { data, stride, first: own },
    masks.channels,
  );
  return data;
}

function takeDifferences(data: Samples, width: number, stride: number): void {
  for (let row = 0; row < data.length; row += width * stride) {
    for (let i = row + width * stride - 1; i >= row + stride; i--) data[i] -= data[i - stride];
  }
}

/**
 * An EXIF block is a TIFF already. The file starts with it, so every offset in it and in its maker note
 * still holds, and only the first directory is written anew.
 */
function exifAsStart(block: Buffer | undefined): { littleEndian: boolean; bytes: Buffer; fields: Fields } {
  const found = unlessDamaged(() => {
    const tiff = openTiff(bufferSource(block ?? Buffer.alloc(0)));
    const main = readDirectory(tiff, tiff.first).fields;
    // A link to a directory that is empty or damaged makes libtiff report an error for the whole file.
    const isSoundLink = (tag: number) =>
      (tag === TAG.exifDirectory || tag === TAG.gpsDirectory) &&
      Boolean(readOptionalDirectory(tiff, numberAt(main, tag))?.fields.size);
    const fields = keepTags(main, (tag) => isCarried(tag, main.get(tag)) || isSoundLink(tag));
    const bytes = tiff.source.read(TIFF_HEADER_BYTES, tiff.source.size - TIFF_HEADER_BYTES);
    return { littleEndian: tiff.littleEndian, bytes: padded(bytes, 2), fields };
  });
  return found ?? { littleEndian: true, bytes: Buffer.alloc(0), fields: new Map() };
}

export async function encodeTiff({ raster, metadata, signal }: Encoding): Promise<Uint8Array[]> {
  const { icc, xmp, iptc, photoshop, resolution, masks } = metadata;
  const { littleEndian, bytes: exif, fields: described } = exifAsStart(metadata.exif);
  const stride = channelCount(raster) + (masks?.channels ?? 0);
  const sampleBytes = raster.data.BYTES_PER_ELEMENT;
  const signed = metadata.samples?.signed ?? false;
  const isFloat = raster.data instanceof Float32Array;
  const rows = Math.min(raster.height, Math.ceil(STRIP_BYTES / (raster.width * stride * sampleBytes)));
  const strips = await mapBands(raster, rows, signal, (band, top) => {
    const data = stripSamples(band, top, metadata);
    if (signed) flipSigns(data);
    if (raster.space === 'lab') flipLabSigns(data, stride);
    if (!isFloat) takeDifferences(data, raster.width, stride);
    const bytes = littleEndian ? bytesOf(data) : swapBytes(bytesOf(data), sampleBytes);
    return promisify(deflate)(bytes, { level: DEFLATE_LEVEL, chunkSize: STRIP_BYTES / 4 });
  });

  const stripLengths = strips.map(({ length }) => length);
  const fields: Fields = new Map([
    // TIFF requires a resolution. One without a unit must stay, since ImageJ keeps its scale there.
    ...(described.has(TAG.xResolution) ? [] : resolutionFields(NO_RESOLUTION)),
    ...described,
    ...(resolution && !resolutionIn(described) ? resolutionFields(resolution) : []),
    ...sampleFields(raster, masks?.channels, signed),
    [TAG.compression, shorts(DEFLATE)],
    [TAG.rowsPerStrip, longs(rows)],
    [TAG.stripByteCounts, longs(...stripLengths)],
    [TAG.stripOffsets, longs(...stripLengths)],
  ]);
  if (!isFloat) fields.set(TAG.predictor, shorts(HORIZONTAL_DIFFERENCES));
  if (icc) fields.set(TAG.icc, bytesField(TYPE.undefined, icc));
  if (xmp) fields.set(TAG.xmp, bytesField(TYPE.byte, xmp));
  // Not as the customary longs: padding would spoil the digest by which editors tell that XMP is in step with it.
  if (iptc) fields.set(TAG.iptc, bytesField(TYPE.undefined, iptc));
  if (photoshop) fields.set(TAG.photoshop, bytesField(TYPE.byte, photoshop));

  const start = TIFF_HEADER_BYTES + exif.length;
  let end = start + directorySize(fields);
  if (end + totalLength(strips) > MAX_FILE_BYTES) {
    throw new Refusal('The result would pass the 4 GB that a TIFF can hold. Export it at a lower depth.');
  }
  fields.set(TAG.stripOffsets, longs(...stripLengths.map((length) => (end += length) - length)));
  return [tiffHeader(littleEndian, start), exif, writeDirectory(fields, start, littleEndian), ...strips];
}
