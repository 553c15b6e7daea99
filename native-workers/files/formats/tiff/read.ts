import { colourChannels, type Raster } from '../../../../src-shared/raster.ts';
import type { ByteSource } from '../../containers/byte-source.ts';
import { openTiff, readChain } from '../../containers/tiff-directories.ts';
import { bytesInOrder, longs, numberAt, shorts, textAt, type Fields } from '../../containers/tiff-fields.ts';
import { EXTRA_SAMPLE, PHOTOMETRIC, SAMPLE_FORMAT, TAG } from '../../containers/tiff-tags.ts';
import { isReducedCopy, tiffMetadata } from '../../metadata/from-tiff.ts';
import type { Metadata } from '../../metadata/metadata.ts';
import { unsupported } from '../../photo-error.ts';
import { unpremultiply } from '../../pixels/alpha.ts';
import { flipLabSigns, flipSigns, inChunks, pickChannels, sampleBits } from '../../pixels/samples.ts';
import { onlyOneOf, type Header } from '../header.ts';
import { readDescription } from './description.ts';
import { decodeTiffStrictly, requireAllStrips, requireSoundStreams } from './integrity.ts';
import { takeNoData } from './no-data.ts';
import { decodeTiledPlanes, hasTiledPlanes } from './planes.ts';
import { isCarried, unmovableName } from './tags.ts';

const SPACES: Partial<Record<number, Raster['space']>> = {
  [PHOTOMETRIC.invertedGrey]: 'grey',
  [PHOTOMETRIC.grey]: 'grey',
  [PHOTOMETRIC.rgb]: 'rgb',
  [PHOTOMETRIC.palette]: 'rgb',
  [PHOTOMETRIC.cmyk]: 'cmyk',
  [PHOTOMETRIC.yCbCr]: 'rgb',
  [PHOTOMETRIC.lab]: 'lab',
};
const COMPLEX_FORMATS = [5, 6];
const JPEG_COMPRESSIONS = [6, 7];
/** The decoder turns these into plain grey or RGB. */
const RECODED: number[] = [PHOTOMETRIC.invertedGrey, PHOTOMETRIC.palette, PHOTOMETRIC.yCbCr];

/** libvips rounds Lab to its own encoding and grey half floats to integers, but hands RGB over untouched. */
function relabelAsRgb(file: Buffer, fields: Fields): void {
  const field = fields.get(TAG.photometric);
  if (field)
    bytesInOrder((field.length === 4 ? longs : shorts)(PHOTOMETRIC.rgb), field.littleEndian).copy(
      file,
      field.offset,
    );
}

function scale({ data }: Raster, factor: number, signal?: AbortSignal): Promise<void> {
  return inChunks(data.length, 1, signal, (from, to) => {
    for (let i = from; i < to; i++) data[i] *= factor;
  });
}

function lossesOf(
  chain: { fields: Fields; next: number }[],
  planes: number | undefined,
  fileBytes: number,
): string[] {
  const pages = chain.filter((page, i) => i === 0 || !isReducedCopy(page.fields)).length;
  const { next } = chain[chain.length - 1];
  const warnings = planes ? onlyOneOf(Math.max(planes, pages), 'planes') : onlyOneOf(pages, 'pages');
  if (next >= fileBytes) warnings.push("The file's later pages are missing, as it is cut short.");
  if (chain[0].fields.has(TAG.photoshopLayers))
    warnings.push('The Photoshop layers were dropped; the flattened picture was kept.');
  return warnings;
}

export async function readTiff(source: ByteSource): Promise<Header> {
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
  const signed = sampleFormat === SAMPLE_FORMAT.signed;
  const isPlain = photometric === PHOTOMETRIC.grey || photometric === PHOTOMETRIC.rgb;
  if (signed && !(isPlain && depth === bits && bits < 32)) throw unsupported(`this signed ${bits}-bit TIFF`);
  if (sampleFormat !== undefined && COMPLEX_FORMATS.includes(sampleFormat))
    throw unsupported('TIFF with complex samples');
  const depths =
    space === 'cmyk' || space === 'lab' ? [8, 16] : [...(samples === 1 ? [1, 2, 4] : []), 8, 16, 32];
  if (!depths.includes(bits) || (depth === 32 && depths.length === 2))
    throw unsupported(`this ${bits}-bit TIFF`);
  if (space === 'lab' && samples < 3) throw unsupported('Lab TIFF without colour channels');

  const inPlanes = hasTiledPlanes(fields);
  if (inPlanes && (photometric === PHOTOMETRIC.palette || photometric === PHOTOMETRIC.yCbCr))
    throw unsupported('palette or YCbCr TIFF in tiled planes');

  const isHalfFloat = isFloat && bits === 16;
  if (isHalfFloat && (!isPlain || inPlanes || (space === 'grey' && samples > 2)))
    throw unsupported('this kind of 16-bit floating-point TIFF');

  const extras = samples - (photometric === PHOTOMETRIC.palette ? 1 : colourChannels({ space }));
  const hasAlpha = extras > 0 && numberAt(fields, TAG.extraSamples) !== EXTRA_SAMPLE.mask;
  const [width, height] = [TAG.width, TAG.height].map((tag) => numberAt(fields, tag) ?? 0);
  const stack = await readDescription(fields, width * height * samples);
  const rescaled = RECODED.includes(photometric) || bits < 8 || (bits === 32 && !isFloat);
  const metadata: Metadata = {
    ...tiffMetadata(source, fields, (tag) => isCarried(tag, fields.get(tag))),
    privateBlocks: [...fields]
      .flatMap(([tag, field]) => unmovableName(tag, field) ?? [])
      .map((name) => ({ name })),
    samples: { signed, rescaled },
  };
  const noData = rescaled ? NaN : parseFloat(textAt(fields, TAG.gdalNoData) ?? '');
  const warnings = lossesOf(chain, stack?.planes, source.size);
  if (bits === 32 && !isFloat) warnings.push('The 32-bit integers were rounded to floating point.');

  return {
    width,
    height,
    // An instrument's counts are in proportion to light.
    ...((signed || (stack && depth > 8)) && { gamma: 1 }),
    space,
    hasAlpha,
    depth,
    lossless: !JPEG_COMPRESSIONS.includes(numberAt(fields, TAG.compression) ?? 1),
    workingBytesPerPixel: ((Math.max(0, extras) + Number(inPlanes)) * depth) / 4,
    metadata,
    warnings,
    async decode(file, { signal }) {
      if (space === 'lab' || isHalfFloat) relabelAsRgb(file, fields);
      const decode = (tiff: Buffer) => decodeTiffStrictly(tiff, signed, signal);
      const [{ channels, ...raster }] = await Promise.all([
        inPlanes
          ? decodeTiledPlanes(file, fields, decode).then((planes) => ({ ...planes, space, hasAlpha }))
          : decode(file),
        requireSoundStreams(file, fields, signal),
      ]);
      if (bits === 32 && !isFloat) await scale(raster, 2 ** -32, signal);
      if (signed) flipSigns(raster.data);
      if (space === 'lab') {
        flipLabSigns(raster.data, channels);
        raster.space = space;
      }
      raster.hasAlpha &&= hasAlpha;
      const own = colourChannels(raster) + Number(raster.hasAlpha);
      if (channels < own) throw unsupported(`this TIFF's ${channels} channels`);
      if (channels > own) {
        const all = { data: raster.data, stride: channels };
        // libvips adds an opaque channel to YCbCr, which the file does not have.
        const masks = Math.min(channels - own, extras - Number(hasAlpha));
        if (masks > 0)
          metadata.masks = { channels: masks, data: pickChannels({ ...all, first: own }, masks) };
        raster.data = pickChannels({ ...all, first: 0 }, own);
      }
      // libvips does this itself where it sees all the channels together.
      if (inPlanes && hasAlpha && numberAt(fields, TAG.extraSamples) === EXTRA_SAMPLE.premultipliedAlpha)
        await unpremultiply(raster, signal);
      metadata.samples = {
        signed,
        rescaled,
        noData: takeNoData(raster, noData + (signed ? 2 ** (bits - 1) : 0)),
      };
      return raster;
    },
  };
}
