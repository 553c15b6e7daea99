import { channelCount, type Raster } from '../../../src-shared/raster.ts';
import { bitsOf, flipLabSigns } from '../pixels/samples.ts';
import { bytesOf, join, roundUp } from './bytes.ts';
import { directorySize, TIFF_HEADER_BYTES, tiffHeader, writeDirectory } from './tiff-directories.ts';
import { longs, shorts, type Fields } from './tiff-fields.ts';
import { EXTRA_SAMPLE, PHOTOMETRIC, SAMPLE_FORMAT, TAG } from './tiff-tags.ts';

/** The tags that say what a raster's samples are, with `masks` more channels after its own. */
export function sampleFields(raster: Raster, masks = 0, signed = false): Fields {
  const channels = channelCount(raster) + masks;
  const bits = bitsOf(raster.data);
  const each = (value: number) => shorts(...Array<number>(channels).fill(value));
  const extras = [
    ...(raster.hasAlpha ? [EXTRA_SAMPLE.alpha] : []),
    ...Array<number>(masks).fill(EXTRA_SAMPLE.mask),
  ];
  const fields: Fields = new Map([
    [TAG.width, longs(raster.width)],
    [TAG.height, longs(raster.height)],
    [TAG.bitsPerSample, each(bits)],
    [TAG.photometric, shorts(PHOTOMETRIC[raster.space])],
    [TAG.samplesPerPixel, shorts(channels)],
    [TAG.planarConfiguration, shorts(1)],
    [
      TAG.sampleFormat,
      each(bits === 32 ? SAMPLE_FORMAT.float : SAMPLE_FORMAT[signed ? 'signed' : 'unsigned']),
    ],
  ]);
  return extras.length > 0 ? fields.set(TAG.extraSamples, shorts(...extras)) : fields;
}

/** An uncompressed TIFF in memory: the only way to tell sharp that pixels are CMYK or Lab, or have a profile. */
export function wrapInTiff(raster: Raster, more: Fields = new Map()): Buffer {
  const data = raster.space === 'lab' ? raster.data.slice() : raster.data;
  if (raster.space === 'lab') flipLabSigns(data, channelCount(raster));
  const fields = new Map([...sampleFields(raster), ...more])
    .set(TAG.rowsPerStrip, longs(raster.height))
    .set(TAG.stripByteCounts, longs(data.byteLength))
    .set(TAG.stripOffsets, longs(0));
  const start = roundUp(TIFF_HEADER_BYTES + directorySize(fields), 4);
  const directory = writeDirectory(fields.set(TAG.stripOffsets, longs(start)), TIFF_HEADER_BYTES, true);
  return join(Buffer.concat([tiffHeader(true, TIFF_HEADER_BYTES), directory], start), bytesOf(data));
}
