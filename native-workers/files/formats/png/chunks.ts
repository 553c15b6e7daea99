import { requireFewParts } from '../../metadata/bounds.ts';
import { damaged } from '../../photo-error.ts';
import type { ByteSource, Span } from '../../containers/byte-source.ts';
import { join, latin1, u32 } from '../../containers/bytes.ts';

export const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';
export const XMP_KEYWORD = 'XML:com.adobe.xmp';

/** The span covers the whole chunk: length, type, body and checksum. A run of IDAT chunks counts as one. */
export interface PngChunk extends Span {
  type: string;
}

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

// zlib.crc32 is missing before Node 20.15.
const crc32 = (bytes: Buffer): number =>
  ~bytes.reduce((crc, byte) => CRC_TABLE[(crc ^ byte) & 0xff] ^ (crc >>> 8), -1) >>> 0;

export function readPngChunks(source: ByteSource): PngChunk[] {
  const chunks: PngChunk[] = [];
  for (let start = PNG_SIGNATURE.length; chunks.at(-1)?.type !== 'IEND';) {
    const head = source.read(start, 12);
    const type = head.toString('latin1', 4, 8);
    if (!/^[a-z]{4}$/i.test(type)) throw damaged('a chunk has no name');
    const end = start + 12 + head.readUInt32BE(0);
    const last = chunks.at(-1);
    if (type === 'IDAT' && last?.type === type) last.end = end;
    else requireFewParts(chunks.push({ type, start, end }));
    start = end;
  }
  return chunks;
}

export function pngChunkBody(source: ByteSource, { type, start, end }: PngChunk): Buffer {
  const checked = source.read(start + 4, end - start - 8);
  if (crc32(checked) !== source.read(end - 4, 4).readUInt32BE(0)) throw damaged(`${type} fails its checksum`);
  return checked.subarray(4);
}

export function pngChunk(type: string, ...parts: Uint8Array[]): Buffer {
  const checked = join(latin1(type), ...parts);
  return join(u32(checked.length - 4), checked, u32(crc32(checked)));
}
