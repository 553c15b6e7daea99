import { colourChannels, type Raster } from '../../../../src-shared/raster.ts';
import type { ByteSource } from '../../containers/byte-source.ts';
import { openTiff, readChain } from '../../containers/tiff-directories.ts';
import { bytesInOrder, longs, numberAt, shorts, type Fields } from '../../containers/tiff-fields.ts';
import {
  DESCRIPTIVE_TAGS,
  EXTRA_SAMPLE,
  GEOTIFF_TAGS,
  PHOTOMETRIC,
  SAMPLE_FORMAT,
  TAG,
} from '../../containers/tiff-tags.ts';
import { isReducedCopy, tiffMetadata } from '../../metadata/from-tiff.ts';
import { Refusal, unsupported } from '../../photo-error.ts';
import { unpremultiply } from '../../pixels/alpha.ts';
import { flipLabSigns, inTurns, pickChannels, sampleBits } from '../../pixels/samples.ts';
import { onlyOneOf, type Header } from '../header.ts';
import { decodeTiffStrictly, requireAllStrips, requireSoundStreams } from './integrity.ts';
import { decodeTiledPlanes, hasTiledPlanes } from './planes.ts';

const SPACES: Partial<Record<number, Raster['space']>> = {
  [PHOTOMETRIC.invertedGrey]: 'grey',
  [PHOTOMETRIC.grey]: 'grey',
  [PHOTOMETRIC.rgb]: 'rgb',
  [PHOTOMETRIC.palette]: 'rgb',
  [PHOTOMETRIC.cmyk]: 'cmyk',
  [PHOTOMETRIC.yCbCr]: 'rgb',
  [PHOTOMETRIC.lab]: 'lab',
};
const JPEG_COMPRESSIONS = [6, 7];
const SIGNED = 2;

/** libvips rounds Lab to its own encoding, but hands RGB over untouched. */
function relabelAsRgb(file: Buffer, fields: Fields): void {
  const field = fields.get(TAG.photometric);
  if (field)
    bytesInOrder((field.length === 4 ? longs : shorts)(PHOTOMETRIC.rgb), field.littleEndian).copy(
      file,
      field.offset,
    );
}

function scaleAndCheck({ data, width, height }: Raster, scale: number, signal?: AbortSignal): Promise<void> {
  return inTurns(data.length, 1, signal, (from, to) => {
    for (let i = from; i < to; i++) {
      if (Number.isFinite((data[i] *= scale))) continue;
      const pixel = Math.floor(i / (data.length / (width * height)));
      const place = `x ${pixel % width}, y ${Math.floor(pixel / width)}`;
      throw new Refusal(
        `The sample at ${place} is ${data[i]}. Replace all NaN and infinite samples with numbers first.`,
      );
    }
  });
}

export function readTiff(source: ByteSource): Header {
  const chain = readChain(openTiff(source));
  const { fields } = chain[0];
  requireAllStrips(source, fields);
  const samples = numberAt(fields, TAG.samplesPerPixel) ?? 1;
  const photometric = numberAt(fields, TAG.photometric) ?? (samples < 3 ? PHOTOMETRIC.grey : PHOTOMETRIC.rgb);
  const bits = numberAt(fields, TAG.bitsPerSample) ?? 1;
  const sampleFormat = numberAt(fields, TAG.sampleFormat);
  const isFloat = sampleFormat === SAMPLE_FORMAT.float;
  const depth = isFloat ? 32 : sampleBits(bits);
  const space = SPACES[photometric];
  if (!space) throw unsupported(`this TIFF's colour model (number ${photometric})`);
  if (sampleFormat === SIGNED) throw unsupported('TIFF with signed samples');
  const depths =
    space === 'cmyk' || space === 'lab' ? [8, 16] : [...(samples === 1 ? [1, 2, 4] : []), 8, 16, 32];
  if (!depths.includes(bits) || (depth === 32 && depths.length === 2))
    throw unsupported(`this ${bits}-bit TIFF`);
  if (space === 'lab' && samples < 3) throw unsupported('Lab TIFF without colour channels');

  const inPlanes = hasTiledPlanes(fields);
  if (inPlanes && (photometric === PHOTOMETRIC.palette || photometric === PHOTOMETRIC.yCbCr))
    throw unsupported('palette or YCbCr TIFF in tiled planes');

  const extras = samples - (photometric === PHOTOMETRIC.palette ? 1 : colourChannels({ space }));
  const hasAlpha = extras > 0 && numberAt(fields, TAG.extraSamples) !== EXTRA_SAMPLE.mask;
  const metadata = tiffMetadata(source, fields, (tag) => DESCRIPTIVE_TAGS.has(tag) || GEOTIFF_TAGS.has(tag));
  const warnings = onlyOneOf(
    chain.filter((page, i) => i === 0 || !isReducedCopy(page.fields)).length,
    'pages',
  );
  if (chain[chain.length - 1].next >= source.size)
    warnings.push("The file's later pages are missing, as it is cut short.");
  if (fields.has(TAG.photoshopLayers))
    warnings.push('The Photoshop layers were dropped; the flattened picture was kept.');
  if (bits === 32 && !isFloat) warnings.push('The 32-bit integers were rounded to floating point.');

  return {
    width: numberAt(fields, TAG.width) ?? 0,
    height: numberAt(fields, TAG.height) ?? 0,
    space,
    hasAlpha,
    depth,
    lossless: !JPEG_COMPRESSIONS.includes(numberAt(fields, TAG.compression) ?? 1),
    workingBytesPerPixel: ((Math.max(0, extras) + Number(inPlanes)) * depth) / 4,
    metadata,
    warnings,
    async decode(file, { signal }) {
      if (space === 'lab') relabelAsRgb(file, fields);
      const decode = (tiff: Buffer) => decodeTiffStrictly(tiff, signal);
      const [{ channels, ...raster }] = await Promise.all([
        inPlanes
          ? decodeTiledPlanes(file, fields, decode).then((planes) => ({ ...planes, space, hasAlpha }))
          : decode(file),
        requireSoundStreams(file, fields, signal),
      ]);
      if (raster.data instanceof Float32Array) await scaleAndCheck(raster, isFloat ? 1 : 2 ** -32, signal);
      if (space === 'lab') {
        flipLabSigns(raster.data, channels);
        raster.space = space;
      }
      raster.hasAlpha &&= hasAlpha;
      const own = colourChannels(raster) + Number(raster.hasAlpha);
      if (channels < own) throw unsupported(`this TIFF's ${channels} channels`);
      if (channels > own) {
        const all = { data: raster.data, stride: channels };
        metadata.masks = {
          channels: channels - own,
          data: pickChannels({ ...all, first: own }, channels - own),
        };
        raster.data = pickChannels({ ...all, first: 0 }, own);
      }
      // libvips does this itself where it sees all the channels together.
      if (inPlanes && hasAlpha && numberAt(fields, TAG.extraSamples) === EXTRA_SAMPLE.premultipliedAlpha)
        await unpremultiply(raster, signal);
      return raster;
    },
  };
}
