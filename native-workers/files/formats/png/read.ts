import { inflateSync } from 'node:zlib';
import { profileForCodePoints } from '../../colour/code-points.ts';
import { profileForPngChunks } from '../../colour/implied-profile.ts';
import { keepSpans, type ByteSource } from '../../containers/byte-source.ts';
import { after } from '../../containers/bytes.ts';
import { SIGNATURE } from '../../containers/jpeg-segments.ts';
import {
  PNG_SIGNATURE,
  pngChunk,
  pngChunkBody,
  readPngChunks,
  XMP_KEYWORD,
  type PngChunk,
} from './chunks.ts';
import { boundedInflater, droppedBlock, type Inflate } from '../../metadata/bounds.ts';
import { bareExif } from '../../metadata/exif.ts';
import type { Metadata, Note, PrivateBlock } from '../../metadata/metadata.ts';
import { splitResources } from '../../metadata/photoshop.ts';
import { fromPixelsPerMetre, resolutionOf } from '../../metadata/resolution.ts';
import { damaged, unlessDamaged } from '../../photo-error.ts';
import { CREDENTIALS_DROPPED, MOTION_DROPPED, type Header } from '../header.ts';
import { decodeWithLibvips } from '../../codecs/libvips-decode.ts';

const PIXEL_CHUNKS = ['IHDR', 'PLTE', 'tRNS', 'IDAT', 'IEND'];
const CARRIED_CHUNKS = ['gAMA', 'cHRM', 'sRGB', 'cICP', 'mDCV', 'cLLI', 'tIME', 'oFFs'];
const TEXT_CHUNKS = ['tEXt', 'zTXt', 'iTXt'];
const METADATA_CHUNKS = [...CARRIED_CHUNKS, ...TEXT_CHUNKS, 'iCCP', 'eXIf', 'pHYs'];
/** Hints on how the pixels were stored or might be shown, and the frames of an animation. */
const UNNEEDED_CHUNKS = ['sBIT', 'bKGD', 'hIST', 'sPLT', 'iDOT', 'acTL', 'fcTL', 'fdAT'];
/** Physical scale and stereo layout. Denoising leaves them true, though their names mark them as unsafe to copy. */
const STILL_TRUE_CHUNKS = ['sCAL', 'sTER'];
const CREDENTIALS_CHUNK = 'caBX';
const KNOWN_CHUNKS = [...PIXEL_CHUNKS, ...METADATA_CHUNKS, ...UNNEEDED_CHUNKS, CREDENTIALS_CHUNK];

/** A chunk whose name ends in a small letter declares that it does not depend on the pixels. */
function privateBlock(source: ByteSource, chunk: PngChunk): PrivateBlock {
  const isSafe = /^[a-z]..[a-z]$/.test(chunk.type) || STILL_TRUE_CHUNKS.includes(chunk.type);
  const body = isSafe ? unlessDamaged(() => pngChunkBody(source, chunk)) : undefined;
  return { name: chunk.type, ...(body && { bytes: pngChunk(chunk.type, body) }) };
}

function endOfString(body: Buffer, from: number): number {
  const end = body.indexOf(0, from);
  if (end < 0) throw damaged('a chunk is malformed');
  return end;
}

function readNote(type: string, body: Buffer, inflate: Inflate): Note {
  const end = endOfString(body, 0);
  const keyword = body.toString('latin1', 0, end);
  if (type === 'tEXt') return { keyword, text: body.subarray(end + 1) };
  if (type === 'zTXt') return { keyword, text: inflate(body.subarray(end + 2)) };
  const textStart = endOfString(body, endOfString(body, end + 3) + 1) + 1;
  const text = body.subarray(textStart);
  return {
    keyword,
    language: body.subarray(end + 3, textStart - 1),
    text: body[end + 1] ? inflate(text) : text,
  };
}

function fromHexadecimal(lines: Buffer): Buffer {
  const digits = Buffer.allocUnsafe(lines.length);
  let count = 0;
  for (let i = 0; i < lines.length; i++) if (lines[i] > 32) digits[count++] = lines[i];
  return Buffer.from(digits.toString('latin1', 0, count), 'hex');
}

/** The blocks that a note may stand for: XMP, or anything that ImageMagick and ExifTool write as hexadecimal. */
function blocksIn({ keyword, text }: Note): Metadata | undefined {
  if (keyword === XMP_KEYWORD) return { xmp: text };
  const kind = /^Raw profile type (exif|app1|xmp|iptc|8bim|icc|icm)$/i.exec(keyword)?.[1].toLowerCase();
  if (!kind) return undefined;
  const headLength = /^\n[^\n]*\n\s*\d+\s/.exec(text.toString('latin1', 0, 256))?.[0].length;
  const block = fromHexadecimal(text.subarray(headLength));
  const xmp = kind === 'xmp' ? block : after(block, SIGNATURE.xmp);
  if (block.length === 0) return undefined;
  if (xmp) return { xmp };
  if (kind === 'exif' || kind === 'app1') return { exif: bareExif(block) };
  if (kind === 'icc' || kind === 'icm') return { icc: block };
  return block[0] === 0x1c ? { iptc: block } : splitResources(after(block, SIGNATURE.photoshop) ?? block);
}

function blocksOfChunk(type: string, body: Buffer, inflate: Inflate): Metadata {
  if (type === 'eXIf') return { exif: bareExif(body) };
  if (type === 'iCCP') return { icc: inflate(body.subarray(endOfString(body, 0) + 2)) };
  const [x, y] = [body.readUInt32BE(0), body.readUInt32BE(4)];
  return { resolution: body[8] === 1 ? fromPixelsPerMetre(x, y) : resolutionOf(x, y) };
}

export function readPng(source: ByteSource): Header {
  const chunks = readPngChunks(source);
  const has = (wanted: string) => chunks.some(({ type }) => type === wanted);
  if (chunks[0].type !== 'IHDR' || !has('IDAT')) throw damaged('it holds no pixels');
  const header = pngChunkBody(source, chunks[0]);
  const colourType = header.readUInt8(9);
  const grey = (colourType & 2) === 0;
  const warnings = has('acTL') ? [MOTION_DROPPED] : [];
  if (has(CREDENTIALS_CHUNK)) warnings.push(CREDENTIALS_DROPPED);

  const inflate = boundedInflater(inflateSync);
  const pngChunks = new Map<string, Buffer>();
  const notes: Note[] = [];
  const standard: Metadata[] = [];
  const wrapped: Metadata[] = [];
  for (const chunk of chunks.filter(({ type }) => METADATA_CHUNKS.includes(type))) {
    try {
      const body = pngChunkBody(source, chunk);
      if (CARRIED_CHUNKS.includes(chunk.type)) pngChunks.set(chunk.type, body);
      else if (!TEXT_CHUNKS.includes(chunk.type)) standard.push(blocksOfChunk(chunk.type, body, inflate));
      else {
        const note = readNote(chunk.type, body, inflate);
        const blocks = blocksIn(note);
        if (blocks) wrapped.push(blocks);
        else notes.push(note);
      }
    } catch (error) {
      warnings.push(droppedBlock(`file's ${chunk.type} chunk`, error));
    }
  }
  const found = [...wrapped, ...standard].flatMap((blocks) => Object.entries(blocks));
  const metadata: Metadata = { ...Object.fromEntries(found.filter(([, block]) => block)), notes, pngChunks };
  metadata.privateBlocks = chunks
    .filter(({ type }) => !KNOWN_CHUNKS.includes(type))
    .map((chunk) => privateBlock(source, chunk));
  const cicp = pngChunks.get('cICP');
  metadata.codePoints = cicp?.length === 4 ? { primaries: cicp[0], transfer: cicp[1] } : undefined;
  metadata.impliedIcc = metadata.codePoints
    ? profileForCodePoints(metadata.codePoints, grey)
    : profileForPngChunks(pngChunks, grey);

  const pixelSpans = [
    { start: 0, end: PNG_SIGNATURE.length },
    ...chunks.filter(({ type }) => PIXEL_CHUNKS.includes(type)),
  ];
  return {
    width: header.readUInt32BE(0),
    height: header.readUInt32BE(4),
    space: grey ? 'grey' : 'rgb',
    hasAlpha: (colourType & 4) !== 0 || has('tRNS'),
    depth: header[8] === 16 ? 16 : 8,
    lossless: true,
    metadata,
    warnings,
    decode: (file, { signal }) => decodeWithLibvips(keepSpans(file, pixelSpans), { signal }),
  };
}
