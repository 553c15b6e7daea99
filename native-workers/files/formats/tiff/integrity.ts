/** Left to itself, libvips fills a TIFF's damaged tiles with black and calls that success. */
import { finished } from 'node:stream/promises';
import { createInflate } from 'node:zlib';
import { requireWithin, type ByteSource } from '../../containers/byte-source.ts';
import { keepEntries } from '../../containers/tiff-directories.ts';
import { numberAt, numbersOf, type Fields } from '../../containers/tiff-fields.ts';
import { TAG } from '../../containers/tiff-tags.ts';
import { damaged } from '../../photo-error.ts';
import { decodeWithLibvips, FATAL_WARNING, type Decoded } from '../../codecs/libvips-decode.ts';
import { PIXEL_TAGS } from './tags.ts';

/** The warnings of the PackBits, JPEG, LZW and fax decoders. libtiff's others are of oddities that it puts right. */
const LOST_PIXELS = /discarding|corrupt|not enough data|not terminated|premature|bad code|line length/i;
const DEFLATE_COMPRESSIONS = [8, 32946];
const REVERSED_BITS = 2;
/** More than the smallest tiles of the largest photo. */
const MAX_STRIPS = 5_000_000;
const SPARE_BYTES = 16e6;

function* stripsOf(fields: Fields): Generator<{ start: number; length: number; isOnly: boolean }> {
  const starts = numbersOf(fields.get(TAG.tileOffsets) ?? fields.get(TAG.stripOffsets), MAX_STRIPS + 1);
  if (starts.length > MAX_STRIPS) throw damaged('it has too many strips');
  const lengths = numbersOf(fields.get(TAG.tileByteCounts) ?? fields.get(TAG.stripByteCounts), starts.length);
  for (const [i, start] of starts.entries())
    yield { start, length: lengths[i] ?? 0, isOnly: starts.length === 1 };
}

export function requireAllStrips(source: ByteSource, fields: Fields): void {
  // The length of a lone uncompressed strip is often wrong, and libtiff works it out afresh.
  for (const { start, length, isOnly } of stripsOf(fields)) requireWithin(source, start, isOnly ? 0 : length);
}

/** Generously, as the last strips and tiles may reach past the picture. */
function mostUnpackedBytes(fields: Fields): number {
  const at = (tag: number) => numberAt(fields, tag) ?? 1;
  const padded = (side: number, tile: number) => at(side) + Math.min(at(tile), at(side) + 1024);
  const pixels = padded(TAG.width, TAG.tileWidth) * padded(TAG.height, TAG.tileHeight);
  return SPARE_BYTES + 2 * pixels * at(TAG.samplesPerPixel) * Math.ceil(at(TAG.bitsPerSample) / 8);
}

/** libtiff stops once a strip is full, and so never reaches the checksum that ends it. */
export async function requireSoundStreams(file: Buffer, fields: Fields, signal?: AbortSignal): Promise<void> {
  const isDeflated = DEFLATE_COMPRESSIONS.includes(numberAt(fields, TAG.compression) ?? 1);
  if (!isDeflated || numberAt(fields, TAG.fillOrder) === REVERSED_BITS) return;
  let room = mostUnpackedBytes(fields);
  // Blank strips may share their bytes.
  const checked = new Set<number>();
  for (const { start, length } of stripsOf(fields)) {
    if (length === 0 || checked.has(start)) continue;
    checked.add(start);
    const stream = createInflate({ chunkSize: 1 << 18 }).end(file.subarray(start, start + length));
    stream.on('data', (chunk: Buffer) => (room -= chunk.length) < 0 && stream.destroy());
    try {
      await finished(stream, { signal });
    } catch (cause) {
      stream.destroy();
      signal?.throwIfAborted();
      if (room >= 0) throw damaged('its pixels fail their checksum', cause);
    }
    if (room < 0) throw damaged('it unpacks to far more than its pixels');
  }
}

/**
 * Damaged tiles are fatal only if warnings are, so the tags that libtiff might warn of are taken out of `file`.
 * Signed samples come as their bits, which libvips would otherwise convert.
 */
export function decodeTiffStrictly(file: Buffer, signed: boolean, signal?: AbortSignal): Promise<Decoded> {
  const tags = PIXEL_TAGS.filter((tag) => !signed || tag !== TAG.sampleFormat);
  return decodeWithLibvips(keepEntries(file, tags), {
    isHarmless: (message) => FATAL_WARNING.test(message) && !LOST_PIXELS.test(message),
    signal,
  });
}
