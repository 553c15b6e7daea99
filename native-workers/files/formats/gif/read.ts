import type { ByteSource } from '../../containers/byte-source.ts';
import { after } from '../../containers/bytes.ts';
import { requireFewParts } from '../../metadata/bounds.ts';
import { COMMENT_KEYWORD, type Metadata, type Note } from '../../metadata/metadata.ts';
import { damaged } from '../../photo-error.ts';
import { onlyOneOf, type Header } from '../header.ts';
import { decodeWithLibvips } from '../../codecs/libvips-decode.ts';

const BLOCK = { extension: 0x21, frame: 0x2c };
const EXTENSION = { control: 0xf9, comment: 0xfe, application: 0xff };
/** XMP is stored without sub-blocks, and ends in a ramp that leads a reader of sub-blocks to its end. */
const XMP_RAMP_BYTES = 258;

const paletteBytes = (flags: number): number => (flags & 0x80 ? 3 << ((flags & 7) + 1) : 0);

export function readGif(source: ByteSource): Header {
  const screen = source.read(6, 7);
  let at = 13 + paletteBytes(screen[4]);
  const byte = () => source.read(at++, 1)[0];
  const subBlocks = (collect?: Buffer[]) => {
    for (let size = byte(); size > 0; size = byte()) {
      if (collect) requireFewParts(collect.push(source.read(at, size)));
      at += size;
    }
  };

  const notes: Note[] = [];
  const metadata: Metadata = { notes };
  let [width, height] = [screen.readUInt16LE(0), screen.readUInt16LE(2)];
  let frames = 0;
  let hasAlpha = false;
  while (at < source.size) {
    const block = byte();
    if (block === BLOCK.frame) {
      const frame = source.read(at, 9);
      if (frames++ === 0) {
        width = Math.max(width, frame.readUInt16LE(0) + frame.readUInt16LE(4));
        height = Math.max(height, frame.readUInt16LE(2) + frame.readUInt16LE(6));
      }
      at += 9 + paletteBytes(frame[8]) + 1;
      subBlocks();
    } else if (block === BLOCK.extension) {
      const kind = byte();
      const start = at;
      const parts: Buffer[] = [];
      subBlocks(parts);
      const body = Buffer.concat(parts);
      if (kind === EXTENSION.control) hasAlpha ||= (body[0] & 1) === 1;
      if (kind === EXTENSION.comment) requireFewParts(notes.push({ keyword: COMMENT_KEYWORD, text: body }));
      if (kind !== EXTENSION.application) continue;
      metadata.icc ??= after(body, 'ICCRGBG1012');
      metadata.xmp ??= after(source.read(start, at - start), '\x0bXMP DataXMP')?.subarray(0, -XMP_RAMP_BYTES);
    } else break;
  }
  if (frames === 0) throw damaged('it holds no pixels');
  return {
    width,
    height,
    space: 'rgb',
    hasAlpha,
    depth: 8,
    lossless: true,
    workingBytesPerPixel: 4,
    metadata,
    warnings: onlyOneOf(frames, 'frames'),
    decode: (file, { signal }) => decodeWithLibvips(file, { signal }),
  };
}
