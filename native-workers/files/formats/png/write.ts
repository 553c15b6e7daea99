import { isUtf8 } from 'node:buffer';
import { deflateSync } from 'node:zlib';
import { bufferSource } from '../../containers/byte-source.ts';
import { latin1, u32, u8 } from '../../containers/bytes.ts';
import { pngChunk, readPngChunks, XMP_KEYWORD } from './chunks.ts';
import { openRaster } from '../../libvips.ts';
import type { Metadata, Note } from '../../metadata/metadata.ts';
import { joinResources } from '../../metadata/photoshop.ts';
import { toPixelsPerMetre } from '../../metadata/resolution.ts';
import type { Encoding } from '../encoding.ts';

function noteChunk({ keyword, text, language }: Note): Buffer {
  const isInternational = language !== undefined || (isUtf8(text) && text.some((byte) => byte > 127));
  if (!isInternational) return pngChunk('tEXt', latin1(`${keyword}\0`), text);
  return pngChunk('iTXt', latin1(`${keyword}\0\0\0`), language ?? u8(0), u8(0), text);
}

/** PNG has no chunk for IPTC or Photoshop's resources; this is where ImageMagick, ExifTool and Exiv2 look for them. */
function resourcesChunk(kind: 'iptc' | '8bim', resources: Buffer): Buffer {
  const lines = resources.toString('hex').replace(/.{1,72}/g, '$&\n');
  const text = `\n${kind}\n${String(resources.length).padStart(8)}\n${lines}`;
  return pngChunk('zTXt', latin1(`Raw profile type ${kind}\0\0`), deflateSync(text));
}

function metadataChunks(metadata: Metadata): Buffer[] {
  const {
    icc,
    codePoints,
    exif,
    xmp,
    iptc,
    photoshop,
    resolution,
    notes = [],
    privateBlocks = [],
  } = metadata;
  const carried = new Map(metadata.pngChunks);
  // cICP overrides a profile in PNG, but not in HEIF, so it is written only where the two agree.
  if (codePoints && icc && icc === metadata.impliedIcc)
    carried.set('cICP', u8(codePoints.primaries, codePoints.transfer, 0, 1));
  const resources = joinResources({ iptc });
  return [
    icc && pngChunk('iCCP', latin1('ICC profile\0\0'), deflateSync(icc)),
    ...[...carried].map(([type, body]) => pngChunk(type, body)),
    resolution &&
      pngChunk('pHYs', u32(...toPixelsPerMetre(resolution)), u8(resolution.unit === 'none' ? 0 : 1)),
    exif && pngChunk('eXIf', exif),
    xmp && noteChunk({ keyword: XMP_KEYWORD, text: xmp, language: u8(0) }),
    resources && resourcesChunk('iptc', resources),
    photoshop && resourcesChunk('8bim', photoshop),
    ...notes.map(noteChunk),
    ...privateBlocks.map(({ bytes }) => bytes),
  ].filter((chunk) => chunk !== undefined);
}

export async function encodePng({ raster, metadata }: Encoding): Promise<Uint8Array[]> {
  const bytes = await openRaster(raster).png({ adaptiveFiltering: true }).toBuffer();
  const chunks = readPngChunks(bufferSource(bytes));
  const pixels = chunks.find(({ type }) => type === 'IDAT');
  return [bytes.subarray(0, chunks[0].end), ...metadataChunks(metadata), bytes.subarray(pixels?.start)];
}
