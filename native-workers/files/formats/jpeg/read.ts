import type { Raster } from '../../../../src-shared/raster.ts';
import { decodeWithLibvips } from '../../codecs/libvips-decode.ts';
import { keepSpans, type ByteSource, type Span } from '../../containers/byte-source.ts';
import { join, startsWith } from '../../containers/bytes.ts';
import {
  bareMarker,
  isFrame,
  isMetadata,
  MARKER,
  readSegments,
  SIGNATURE,
  type Segment,
} from '../../containers/jpeg-segments.ts';
import { readFurtherPictures } from '../../metadata/gain-map.ts';
import { cutShort, damaged, Refusal, unsupported } from '../../photo-error.ts';
import { onlyOneOf, type DecodeOptions, type Header } from '../header.ts';
import { readMetadata } from './metadata.ts';
import { trailerWarning } from './trailer.ts';

const SPACES: Partial<Record<number, Raster['space']>> = { 1: 'grey', 3: 'rgb', 4: 'cmyk' };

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
function isPadding(message: string, scan: Buffer): boolean {
  const [, count, marker] = /(\d+) extraneous bytes before marker 0x(\w\w)/.exec(message) ?? [];
  if (marker !== 'd9') return Number(count) <= 16;
  return new Set(scan.subarray(-Number(count))).size <= 32;
}

async function decode(
  file: Buffer,
  { segments, progressive, pictures }: { segments: Segment[]; progressive: boolean; pictures: Span[] },
  warnings: string[],
  options: DecodeOptions,
) {
  const endMarker = bareMarker(MARKER.endOfImage);
  const end = file.indexOf(endMarker, segments[segments.length - 1].end);
  // Without its end marker a sequential file may still be whole; a progressive one may lack entire scans.
  if (end < 0 && progressive) throw cutShort();
  const trailer = end < 0 ? undefined : trailerWarning(file, end + endMarker.length, pictures);
  if (trailer) warnings.push(trailer);
  const bare = bareJpeg(file, segments, progressive);
  if (end < 0) {
    return decodeWithLibvips(join(bare, endMarker), options).catch((error: unknown) => {
      throw error instanceof Refusal ? cutShort() : error;
    });
  }
  const scans = bare.subarray(0, end - file.length);
  function isHarmless(message: string): boolean {
    const harmless = isPadding(message, scans) || /Adobe color transform|progression sequence/.test(message);
    if (harmless)
      warnings.push('The JPEG data is slightly irregular, but was decoded in full. Look the result over.');
    return harmless;
  }
  return decodeWithLibvips(bare, { ...options, isHarmless });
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

  const { gainMap, others, pictures } = readFurtherPictures(source, segments);
  const warnings = onlyOneOf(others + 1, 'pictures');
  return {
    width: frame.body.readUInt16BE(3),
    height: frame.body.readUInt16BE(1),
    space,
    hasAlpha: false,
    depth: 8,
    lossless: false,
    workingBytesPerPixel: progressive ? 2 * components : 0,
    metadata: { ...readMetadata(segments, warnings), gainMap },
    warnings,
    decode: (file, options) => decode(file, { segments, progressive, pictures }, warnings, options),
  };
}
