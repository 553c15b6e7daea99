import { bufferSource } from '../../containers/byte-source.ts';
import { latin1, u24LittleEndian, u8 } from '../../containers/bytes.ts';
import { readRiffChunks, riffChunk, WEBP_HAS } from './chunks.ts';
import { openRaster } from '../../libvips.ts';
import type { Encoding } from '../encoding.ts';

const LOSSLESS_ALPHA_BIT = 0x10;

export async function encodeWebp({ raster, metadata, quality, lossless }: Encoding): Promise<Uint8Array[]> {
  const lossy = { quality, smartSubsample: true };
  // `exact` keeps the colour under transparent pixels.
  const bytes = await openRaster(raster)
    .webp({ ...(lossless ? { lossless } : lossy), exact: true })
    .toBuffer();
  const { icc, exif, xmp } = metadata;
  if (!icc && !exif && !xmp) return [bytes];

  const pixels = readRiffChunks(bufferSource(bytes)).filter(({ type }) =>
    ['ALPH', 'VP8 ', 'VP8L'].includes(type),
  );
  // The encoder leaves out an alpha channel that is opaque throughout.
  const alpha = pixels.some(
    ({ type, start }) => type === 'ALPH' || (type === 'VP8L' && bytes[start + 4] & LOSSLESS_ALPHA_BIT),
  );
  const flags =
    (icc ? WEBP_HAS.icc : 0) |
    (alpha ? WEBP_HAS.alpha : 0) |
    (exif ? WEBP_HAS.exif : 0) |
    (xmp ? WEBP_HAS.xmp : 0);
  return riffChunk(
    'RIFF',
    latin1('WEBP'),
    ...riffChunk(
      'VP8X',
      u8(flags, 0, 0, 0),
      u24LittleEndian(raster.width - 1),
      u24LittleEndian(raster.height - 1),
    ),
    ...(icc ? riffChunk('ICCP', icc) : []),
    ...pixels.flatMap(({ type, start, end }) => riffChunk(type, bytes.subarray(start, end))),
    ...(exif ? riffChunk('EXIF', exif) : []),
    ...(xmp ? riffChunk('XMP ', xmp) : []),
  );
}
