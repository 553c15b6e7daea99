/** Left to itself, libvips fills a TIFF's damaged tiles with black and calls that success. */
import { finished } from 'node:stream/promises';
import { createInflate } from 'node:zlib';
import { requireWithin, type ByteSource } from '../../containers/byte-source.ts';
import { keepEntries } from '../../containers/tiff-directories.ts';
import { numberAt, numbersOf, type Fields } from '../../containers/tiff-fields.ts';
import { TAG } from '../../containers/tiff-tags.ts';
import { damaged } from '../../photo-error.ts';
import { decodeWithLibvips, type Decoded } from '../../codecs/libvips-decode.ts';

/** Size, layout, compression with its options and tables, palette, inks, kind of samples and YCbCr's constants. */
const PIXEL_TAGS = [
  256, 257, 258, 259, 262, 266, 273, 277, 278, 279, 284, 292, 293, 317, 320, 322, 323, 324, 325, 332, 338,
  339, 347, 512, 513, 514, 515, 519, 520, 521, 529, 530, 531, 532,
];
/** The warnings of the PackBits, JPEG, LZW and fax decoders. libtiff's others are of oddities that it puts right. */
const LOST_PIXELS = /discarding|corrupt|not enough data|not terminated|premature|bad code|line length/i;
const DEFLATE_COMPRESSIONS = [8, 32946];
const REVERSED_BITS = 2;

function stripsOf(fields: Fields): { start: number; length: number }[] {
  const starts = numbersOf(fields.get(TAG.tileOffsets) ?? fields.get(TAG.stripOffsets));
  const lengths = numbersOf(fields.get(TAG.tileByteCounts) ?? fields.get(TAG.stripByteCounts));
  return starts.map((start, i) => ({ start, length: lengths[i] ?? 0 }));
}

export function requireAllStrips(source: ByteSource, fields: Fields): void {
  const strips = stripsOf(fields);
  // The length of a lone uncompressed strip is often wrong, and libtiff works it out afresh.
  for (const { start, length } of strips) requireWithin(source, start, strips.length > 1 ? length : 0);
}

/** libtiff stops once a strip is full, and so never reaches the checksum that ends it. */
export async function requireSoundStreams(file: Buffer, fields: Fields, signal?: AbortSignal): Promise<void> {
  const isDeflated = DEFLATE_COMPRESSIONS.includes(numberAt(fields, TAG.compression) ?? 1);
  if (!isDeflated || numberAt(fields, TAG.fillOrder) === REVERSED_BITS) return;
  for (const { start, length } of stripsOf(fields).filter((strip) => strip.length > 0)) {
    const stream = createInflate({ chunkSize: 1 << 18 }).end(file.subarray(start, start + length));
    try {
      await finished(stream.resume(), { signal });
    } catch (cause) {
      stream.destroy();
      signal?.throwIfAborted();
      throw damaged('its pixels fail their checksum', cause);
    }
  }
}

/** Damaged tiles are fatal only if warnings are, so the tags that libtiff might warn of are taken out of `file`. */
export const decodeTiffStrictly = (file: Buffer, signal?: AbortSignal): Promise<Decoded> =>
  decodeWithLibvips(keepEntries(file, PIXEL_TAGS), {
    isHarmless: (warnings) => !LOST_PIXELS.test(warnings),
    signal,
  });
