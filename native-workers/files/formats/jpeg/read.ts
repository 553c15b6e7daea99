import type { Raster } from '../../../../src-shared/raster.ts';
import { profileForExif } from '../../colour/implied-profile.ts';
import { keepSpans, type ByteSource } from '../../containers/byte-source.ts';
import { after, join, startsWith } from '../../containers/bytes.ts';
import {
  bareMarker,
  isFrame,
  isMetadata,
  MARKER,
  readSegments,
  SIGNATURE,
  type Segment,
} from '../../containers/jpeg-segments.ts';
import { parseExif } from '../../metadata/exif.ts';
import { readFurtherPictures } from '../../metadata/gain-map.ts';
import { COMMENT_KEYWORD, type Metadata } from '../../metadata/metadata.ts';
import { splitResources } from '../../metadata/photoshop.ts';
import { resolutionOf, UNITS } from '../../metadata/resolution.ts';
import { cutShort, damaged, Refusal, unsupported } from '../../photo-error.ts';
import { MOTION_DROPPED, onlyOneOf, type DecodeOptions, type Header } from '../header.ts';
import { decodeWithLibvips } from '../../codecs/libvips-decode.ts';

const SPACES: Partial<Record<number, Raster['space']>> = { 1: 'grey', 3: 'rgb', 4: 'cmyk' };
const DIGEST_BYTES = 32;

function readMetadata(segments: Segment[]): Metadata {
  const bodies = (marker: number, signature: string) =>
    segments.flatMap((found) => (found.marker === marker && after(found.body, signature)) || []);
  const joined = (parts: Buffer[], headBytes = 0) =>
    parts.length > 0 ? Buffer.concat(parts.map((part) => part.subarray(headBytes))) : undefined;

  const jfif = bodies(MARKER.app0, SIGNATURE.jfif).find((body) => body.length >= 7);
  const xmp = bodies(MARKER.app1, SIGNATURE.xmp).at(0);
  // Each piece starts with the digest by which the main packet names it, the whole length and its offset.
  const extension = bodies(MARKER.app1, SIGNATURE.extendedXmp)
    .filter((body) => body.length > DIGEST_BYTES + 8 && xmp?.includes(body.subarray(0, DIGEST_BYTES)))
    .sort((a, b) => a.readUInt32BE(DIGEST_BYTES + 4) - b.readUInt32BE(DIGEST_BYTES + 4));
  // A block too long for one segment goes on in the next, with no TIFF header; a second block has one.
  const exifParts = bodies(MARKER.app1, SIGNATURE.exif);
  const secondBlock = exifParts.findIndex(
    (body, i) => i > 0 && /^(II\*\0|MM\0\*)/.test(body.toString('latin1', 0, 4)),
  );
  const exif = joined(secondBlock < 0 ? exifParts : exifParts.slice(0, secondBlock));
  const iccParts = new Map(bodies(MARKER.app2, SIGNATURE.icc).map((body) => [body[0], body]));
  const icc = joined(
    [...iccParts.values()].sort((a, b) => a[0] - b[0]),
    2,
  );
  return {
    icc,
    impliedIcc: icc ? undefined : profileForExif(parseExif(exif)),
    exif,
    xmp,
    extendedXmp: joined(extension, DIGEST_BYTES + 8),
    ...splitResources(joined(bodies(MARKER.app13, SIGNATURE.photoshop))),
    resolution: jfif && resolutionOf(jfif.readUInt16BE(3), jfif.readUInt16BE(5), UNITS[jfif[2]]),
    notes: bodies(MARKER.comment, '').map((text) => ({ keyword: COMMENT_KEYWORD, text })),
  };
}

/**
 * libjpeg reports only its first warning, so a harmless one would hide real damage after it. The harmless
 * ones of the header are therefore put right, and the rest can be fatal.
 */
function bareJpeg(file: Buffer, segments: Segment[], progressive: boolean): Buffer {
  const scan = segments[segments.length - 1];
  if (!progressive) file.set([0, 63, 0], scan.end - 3);
  const jfif = segments.find(
    ({ marker, body }) => marker === MARKER.app0 && startsWith(body, `${SIGNATURE.jfif}\x01`),
  );
  const needed = segments.filter(
    (found) => !isMetadata(found) || found === jfif || found.marker === MARKER.app14,
  );
  return keepSpans(file, [{ start: 0, end: 2 }, ...needed, { start: scan.end, end: file.length }]);
}

/** Bytes left over after a scan are padding, unless they are compressed data that the decoder lost its way in. */
function isPadding(refusal: Refusal, scan: Buffer): boolean {
  const [, count, marker] = /(\d+) extraneous bytes before marker 0x(\w\w)/.exec(refusal.message) ?? [];
  if (marker !== 'd9') return Number(count) <= 16;
  return new Set(scan.subarray(-Number(count))).size <= 32;
}

async function decode(
  file: Buffer,
  segments: Segment[],
  progressive: boolean,
  warnings: string[],
  options: DecodeOptions,
) {
  const endMarker = bareMarker(MARKER.endOfImage);
  const end = file.indexOf(endMarker, segments[segments.length - 1].end);
  // Without its end marker a sequential file may still be whole; a progressive one may lack entire scans.
  if (end < 0 && progressive) throw cutShort();
  if (end >= 0 && file.includes('ftyp', end)) warnings.push(MOTION_DROPPED);
  const trailerBytes = end < 0 ? 0 : file.length - end;
  const bare = bareJpeg(file, segments, progressive);
  const jpeg = end < 0 ? join(bare, endMarker) : bare;
  try {
    return await decodeWithLibvips(jpeg, options);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (end < 0) throw cutShort();
    const harmless =
      isPadding(error, bare.subarray(0, -trailerBytes)) ||
      /Adobe color transform|progression sequence/.test(error.message);
    if (!harmless) throw error;
    warnings.push('The JPEG data is slightly irregular, but was decoded in full. Look the result over.');
    return decodeWithLibvips(jpeg, { ...options, failOn: 'error' });
  }
}

export function readJpeg(source: ByteSource): Header {
  const segments = readSegments(source);
  const frame = segments.find(isFrame);
  if (!frame || segments[segments.length - 1].body.length < 6) throw damaged('its header is incomplete');
  const precision = frame.body.readUInt8(0);
  const components = frame.body.readUInt8(5);
  const space = SPACES[components];
  const process = frame.marker & 7;
  if (process > 2) throw unsupported('lossless or hierarchical JPEG');
  if (precision !== 8) throw unsupported(`${precision}-bit JPEG`);
  if (!space) throw unsupported(`JPEG with ${components} channels`);
  const progressive = process === 2;

  const { gainMap, others } = readFurtherPictures(source, segments);
  const warnings = onlyOneOf(others + 1, 'pictures');
  if (segments.some(({ marker, body }) => marker === MARKER.app11 && body.includes('c2pa'))) {
    warnings.push('The Content Credentials were dropped, as they vouch for the original pixels.');
  }
  return {
    width: frame.body.readUInt16BE(3),
    height: frame.body.readUInt16BE(1),
    space,
    hasAlpha: false,
    depth: 8,
    lossless: false,
    workingBytesPerPixel: progressive ? 2 * components : 0,
    metadata: { ...readMetadata(segments), gainMap },
    warnings,
    decode: (file, options) => decode(file, segments, progressive, warnings, options),
  };
}
