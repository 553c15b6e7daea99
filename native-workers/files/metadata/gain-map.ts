/** A JPEG may be followed by more JPEGs, listed in its multi-picture index. One may be an HDR gain map. */
import { bufferSource, readSpan, type ByteSource, type Span } from '../containers/byte-source.ts';
import { join, latin1, startsWith, totalLength, u16, u32 } from '../containers/bytes.ts';
import {
  bareMarker,
  MARKER,
  readSegments,
  segment,
  SIGNATURE,
  type Segment,
} from '../containers/jpeg-segments.ts';
import {
  openTiff,
  readDirectory,
  TIFF_HEADER_BYTES,
  tiffHeader,
  writeDirectory,
} from '../containers/tiff-directories.ts';
import { bytesField, longs, readUnsigned, TYPE } from '../containers/tiff-fields.ts';
import { unlessDamaged } from '../photo-error.ts';

/** How much brighter each part of the photo is on an HDR screen. It is relative, so it suits the result too. */
export interface GainMap {
  jpeg: Buffer;
  /** The main picture's segments that belong to it, whole. */
  segments: Buffer[];
}

const INDEX_TAG = { version: 0xb000, count: 0xb001, entries: 0xb002 };
/** A gain map comes early in the index, and each search reads a whole picture. */
const MAX_SEARCHED = 8;
const ENTRY_BYTES = 16;
const PRIMARY_PICTURE = 0x030000;
export const ISO_GAIN_MAP = 'urn:iso:std:iso:ts:21496:-1';
const GAIN_MAP_SIGNS = [
  ISO_GAIN_MAP,
  'ns.adobe.com/hdr-gain-map',
  'aux:hdrgainmap',
  'ns.apple.com/HDRGainMap',
];

function listedPictures(index: Segment): { start: number; end: number; isPreview: boolean }[] {
  const tiff = openTiff(bufferSource(index.body.subarray(SIGNATURE.pictureIndex.length)));
  const entries = readDirectory(tiff, tiff.first).fields.get(INDEX_TAG.entries)?.read() ?? Buffer.alloc(0);
  const base = index.end - tiff.source.size;
  return Array.from({ length: entries.length / ENTRY_BYTES - 1 }, (_, i) => {
    const [kind, size, offset] = [0, 4, 8].map((at) =>
      readUnsigned(entries, (i + 1) * ENTRY_BYTES + at, 4, tiff.littleEndian),
    );
    return { start: base + offset, end: base + offset + size, isPreview: ((kind >> 16) & 0xff) === 1 };
  });
}

/** The map without any EXIF of its own, in which a location could hide. */
function asGainMap(jpeg: Buffer): Buffer | undefined {
  const segments = readSegments(bufferSource(jpeg));
  if (!segments.some(({ body }) => GAIN_MAP_SIGNS.some((sign) => body.includes(sign)))) return undefined;
  const kept = segments.filter(({ body }) => !startsWith(body, SIGNATURE.exif));
  return Buffer.concat([
    bareMarker(MARKER.startOfImage),
    ...kept.map(({ start, end }) => jpeg.subarray(start, end)),
    jpeg.subarray(segments[segments.length - 1].end),
  ]);
}

/** ISO's version, and Apple's curve. */
export const belongsToGainMap = ({ marker, body }: Segment): boolean =>
  startsWith(body, ISO_GAIN_MAP) || (marker === MARKER.app10 && startsWith(body, 'AROT'));

/** The gain map, how many other pictures there are apart from mere previews, and where all of them lie. */
export function readFurtherPictures(
  source: ByteSource,
  segments: Segment[],
): { gainMap?: GainMap; others: number; pictures: Span[] } {
  const index = segments.find(
    ({ marker, body }) => marker === MARKER.app2 && startsWith(body, SIGNATURE.pictureIndex),
  );
  const pictures = (index && unlessDamaged(() => listedPictures(index))) ?? [];
  const full = pictures.filter(({ isPreview }) => !isPreview);
  for (const picture of full.slice(0, MAX_SEARCHED)) {
    const jpeg = unlessDamaged(() => asGainMap(readSpan(source, picture)));
    if (!jpeg) continue;
    const own = segments.filter(belongsToGainMap).map((span) => readSpan(source, span));
    return { gainMap: { jpeg, segments: own }, others: full.length - 1, pictures };
  }
  return { others: full.length, pictures };
}

/** The index segment for a main picture of which `before` precedes it and `rest` follows it. */
export function pictureIndex(before: Uint8Array[], rest: Uint8Array[], { jpeg }: GainMap): Buffer {
  const build = (ownLength: number) => {
    const mainLength = totalLength(before) + ownLength + totalLength(rest);
    const base = totalLength(before) + 4 + SIGNATURE.pictureIndex.length;
    const entries = join(
      u32(PRIMARY_PICTURE, mainLength, 0),
      u16(0, 0),
      u32(0, jpeg.length, mainLength - base),
      u16(0, 0),
    );
    const fields = new Map([
      [INDEX_TAG.version, bytesField(TYPE.undefined, latin1('0100'))],
      [INDEX_TAG.count, longs(2)],
      [INDEX_TAG.entries, bytesField(TYPE.undefined, entries)],
    ]);
    const directory = writeDirectory(fields, TIFF_HEADER_BYTES, false);
    return segment(
      MARKER.app2,
      latin1(SIGNATURE.pictureIndex),
      tiffHeader(false, TIFF_HEADER_BYTES),
      directory,
    );
  };
  return build(build(0).length);
}
