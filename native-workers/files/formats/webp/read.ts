import { readSpan, type ByteSource } from '../../containers/byte-source.ts';
import { readRiffChunks, WEBP_HAS } from './chunks.ts';
import { bareExif } from '../../metadata/exif.ts';
import { splitResources } from '../../metadata/photoshop.ts';
import { damaged } from '../../photo-error.ts';
import { onlyOneOf, type Header } from '../header.ts';
import { decodeWithLibvips } from '../../codecs/libvips-decode.ts';

const FRAME_HEAD_BYTES = 16;
/** PSAI is where Photoshop puts its resources. */
const KNOWN_CHUNKS = ['VP8X', 'VP8 ', 'VP8L', 'ALPH', 'ANIM', 'ANMF', 'ICCP', 'EXIF', 'XMP ', 'PSAI'];

function canvasOf(type: string, head: Buffer): Pick<Header, 'width' | 'height' | 'hasAlpha'> {
  if (type === 'VP8X') {
    return {
      width: head.readUIntLE(4, 3) + 1,
      height: head.readUIntLE(7, 3) + 1,
      hasAlpha: (head[0] & WEBP_HAS.alpha) !== 0,
    };
  }
  if (type === 'VP8L') {
    const bits = head.readUInt32LE(1);
    return {
      width: (bits & 0x3fff) + 1,
      height: ((bits >> 14) & 0x3fff) + 1,
      hasAlpha: ((bits >> 28) & 1) === 1,
    };
  }
  return { width: head.readUInt16LE(6) & 0x3fff, height: head.readUInt16LE(8) & 0x3fff, hasAlpha: false };
}

export function readWebp(source: ByteSource): Header {
  const chunks = readRiffChunks(source);
  const first = chunks.at(0);
  if (!first?.type.startsWith('VP8')) throw damaged('it holds no pixels');
  const body = (wanted: string) => {
    const chunk = chunks.find(({ type }) => type === wanted);
    return chunk && readSpan(source, chunk);
  };
  const frames = chunks.filter(({ type }) => type === 'ANMF');
  const firstFrameCodec =
    frames.at(0) && source.read(frames[0].start + FRAME_HEAD_BYTES, 4).toString('latin1');
  const privateBlocks = chunks
    .filter(({ type }) => !KNOWN_CHUNKS.includes(type))
    .map(({ type }) => ({ name: type }));
  const exif = body('EXIF');
  return {
    ...canvasOf(first.type, source.read(first.start, Math.min(10, first.end - first.start))),
    space: 'rgb',
    depth: 8,
    lossless: firstFrameCodec === 'VP8L' || chunks.some(({ type }) => type === 'VP8L'),
    workingBytesPerPixel: 12,
    metadata: {
      icc: body('ICCP'),
      exif: exif && bareExif(exif),
      xmp: body('XMP '),
      ...splitResources(body('PSAI')),
      privateBlocks,
    },
    warnings: onlyOneOf(frames.length, 'frames'),
    decode: decodeWithLibvips,
  };
}
