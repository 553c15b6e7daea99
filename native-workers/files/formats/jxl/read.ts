import { brotliDecompressSync } from 'node:zlib';
import { threaded } from '../../codecs/in-thread.ts';
import { profileForCodePoints } from '../../colour/code-points.ts';
import type { Box } from '../../containers/boxes.ts';
import { keepSpans, readSpan, type ByteSource, type Span } from '../../containers/byte-source.ts';
import { bytesOf } from '../../containers/bytes.ts';
import { boundedInflater, droppedBlock } from '../../metadata/bounds.ts';
import { bareExif } from '../../metadata/exif.ts';
import type { Metadata } from '../../metadata/metadata.ts';
import { unlessDamaged, unsupported } from '../../photo-error.ts';
import { unpremultiply } from '../../pixels/alpha.ts';
import { sampleBits } from '../../pixels/samples.ts';
import { CREDENTIALS_DROPPED, GAIN_MAP_DROPPED, MOTION_DROPPED, type Header } from '../header.ts';
import { CHANNEL, declaredAsFloat, readCodestream, type Codestream } from './codestream.ts';
import { readContainer } from './container.ts';
import { fromLinearSrgb } from './from-linear.ts';

const libjxl = threaded<typeof import('./libjxl.ts')>('./libjxl', import.meta.url);

/** Enough for a header that names dozens of channels. */
const HEAD_BYTES = 1 << 16;
/** The signature, file type, level, pixels, frame index, and the data that restores a recompressed JPEG. */
const STRUCTURE = ['JXL ', 'ftyp', 'jxll', 'jxlc', 'jxlp', 'jxli', 'jbrd', 'free'];
const TRANSFER = { linear: 8, srgb: 13 };

function startOf(source: ByteSource, codestream: Span[]): Buffer {
  let room = HEAD_BYTES;
  const parts = codestream.map(({ start, end }) => {
    const length = Math.min(room, end - start);
    room -= length;
    return length > 0 ? source.read(start, length) : Buffer.alloc(0);
  });
  return Buffer.concat(parts);
}

function readMetadata(source: ByteSource, boxes: Box[], warnings: string[]): Metadata {
  const inflate = boundedInflater(brotliDecompressSync);
  const metadata: Metadata = {};
  const unknown = new Set<string>();
  for (const box of boxes.filter(({ type }) => !STRUCTURE.includes(type))) {
    const compressed = box.type === 'brob';
    const type = compressed ? source.read(box.start, 4).toString('latin1') : box.type;
    if (type !== 'Exif' && type !== 'xml ') {
      unknown.add(type);
      continue;
    }
    try {
      const stored = readSpan(source, box);
      const body = compressed ? inflate(stored.subarray(4)) : stored;
      if (type === 'xml ') metadata.xmp ??= body;
      else metadata.exif ??= unlessDamaged(() => bareExif(body.subarray(4 + body.readUInt32BE(0))));
    } catch (error) {
      warnings.push(droppedBlock(type === 'Exif' ? 'EXIF' : 'XMP', error));
    }
  }
  if (unknown.delete('jumb')) warnings.push(CREDENTIALS_DROPPED);
  if (unknown.delete('jhgm')) warnings.push(GAIN_MAP_DROPPED);
  return { ...metadata, privateBlocks: [...unknown].map((name) => ({ name })) };
}

/** With no profile, our integers are sRGB and our floats are linear. */
const needsNoProfile = ({ codePoints }: Codestream, isFloat: boolean): boolean =>
  codePoints?.primaries === 1 && codePoints.transfer === (isFloat ? TRANSFER.linear : TRANSFER.srgb);

export function readJxl(source: ByteSource): Header {
  const { codestream, boxes } = readContainer(source);
  const picture = readCodestream(startOf(source, codestream));
  const { width, height, bits, extraChannels } = picture;
  if (extraChannels.some(({ kind }) => kind === CHANNEL.black)) throw unsupported('CMYK JPEG XL');
  if (extraChannels.some(({ kind }, i) => i > 0 || kind !== CHANNEL.alpha))
    throw unsupported('JPEG XL with depth, mask or spot channels');
  const alpha = extraChannels.at(0);
  const isFloat = picture.isFloat || bits > 16;
  const depth = isFloat ? 32 : bits <= 8 ? 8 : bits <= 10 ? 10 : bits <= 12 ? 12 : 16;
  // From XYB, the decoder reaches no profile's space and gives linear sRGB, which only floats hold in full.
  const losesProfile = picture.xyb && picture.hasProfile;
  const hasProfile = !losesProfile && !needsNoProfile(picture, isFloat);

  const warnings = picture.animated ? [MOTION_DROPPED] : [];
  if (losesProfile)
    warnings.push("The file's profile was replaced by a standard one that holds its colours.");
  const metadata = readMetadata(source, boxes, warnings);
  if (hasProfile) metadata.codePoints = picture.codePoints;
  return {
    ...(picture.orientation >= 5 ? { width: height, height: width } : { width, height }),
    space: picture.grey ? 'grey' : 'rgb',
    hasAlpha: alpha !== undefined,
    depth,
    lossless: !picture.xyb && !boxes.some(({ type }) => type === 'jbrd'),
    upright: true,
    workingBytesPerPixel: isFloat || losesProfile ? 48 : 24,
    metadata,
    warnings,
    async decode(file, { signal }) {
      const bare = keepSpans(file, codestream);
      const bytes = losesProfile ? new Uint8Array(declaredAsFloat(bare, picture)) : bare;
      const { icc, ...raster } = await libjxl('decodeJxl', [bytes, width * height], signal);
      if (hasProfile && icc) metadata.icc = bytesOf(icc);
      if (alpha?.premultiplied && raster.hasAlpha) await unpremultiply(raster, signal);
      if (!losesProfile || isFloat) return raster;
      const { raster: coded, codePoints } = await fromLinearSrgb(raster, sampleBits(depth), signal);
      metadata.icc = profileForCodePoints(codePoints);
      return coded;
    },
  };
}
