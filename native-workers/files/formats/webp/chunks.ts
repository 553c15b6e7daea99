import { requireWithin, type ByteSource, type Span } from '../../containers/byte-source.ts';
import { latin1, roundUp, totalLength, u32LittleEndian } from '../../containers/bytes.ts';
import { requireFewParts } from '../../metadata/bounds.ts';

/** The span covers the body alone. */
interface RiffChunk extends Span {
  type: string;
}

/** The flags of WebP's extended header. */
export const WEBP_HAS = { animation: 0x02, xmp: 0x04, exif: 0x08, alpha: 0x10, icc: 0x20 } as const;

export function readRiffChunks(source: ByteSource): RiffChunk[] {
  const size = 8 + source.read(4, 4).readUInt32LE(0);
  requireWithin(source, 0, size);
  const chunks: RiffChunk[] = [];
  for (let at = 12; at + 8 <= size;) {
    const head = source.read(at, 8);
    const length = head.readUInt32LE(4);
    requireWithin(source, at + 8, length);
    chunks.push({ type: head.toString('latin1', 0, 4), start: at + 8, end: at + 8 + length });
    requireFewParts(chunks.length);
    at += 8 + roundUp(length, 2);
  }
  return chunks;
}

export function riffChunk(type: string, ...parts: Uint8Array[]): Uint8Array[] {
  const length = totalLength(parts);
  return [latin1(type), u32LittleEndian(length), ...parts, Buffer.alloc(length % 2)];
}
