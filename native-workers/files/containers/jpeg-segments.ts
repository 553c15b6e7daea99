import { createHash } from 'node:crypto';
import { requireFewParts } from '../metadata/bounds.ts';
import { damaged } from '../photo-error.ts';
import type { ByteSource, Span } from './byte-source.ts';
import { join, u16, u8 } from './bytes.ts';

export const MARKER = {
  baselineFrame: 0xc0,
  firstRestart: 0xd0,
  startOfImage: 0xd8,
  endOfImage: 0xd9,
  startOfScan: 0xda,
  restartInterval: 0xdd,
  app0: 0xe0,
  app1: 0xe1,
  app2: 0xe2,
  app10: 0xea,
  app11: 0xeb,
  app13: 0xed,
  app14: 0xee,
  app15: 0xef,
  comment: 0xfe,
} as const;

/** What each kind of application segment starts with. */
export const SIGNATURE = {
  jfif: 'JFIF\0',
  exif: 'Exif\0\0',
  xmp: 'http://ns.adobe.com/xap/1.0/\0',
  extendedXmp: 'http://ns.adobe.com/xmp/extension/\0',
  icc: 'ICC_PROFILE\0',
  pictureIndex: 'MPF\0',
  photoshop: 'Photoshop 3.0\0',
} as const;

export const MAX_SEGMENT_BODY = 65533;

export interface Segment extends Span {
  marker: number;
  body: Buffer;
}

export const isFrame = ({ marker }: Segment): boolean =>
  marker >= 0xc0 && marker <= 0xcf && ![0xc4, 0xc8, 0xcc].includes(marker);

export const isMetadata = ({ marker }: Segment): boolean => marker >= MARKER.app0;

/** The segments up to and including the first scan's header. Stray bytes between them are passed over. */
export function readSegments(source: ByteSource): Segment[] {
  const segments: Segment[] = [];
  for (let start = 2, parts = 0; ;) {
    requireFewParts(++parts);
    const head = source.read(start, 4);
    const marker = head[1];
    if (head[0] === 0xff && marker === MARKER.endOfImage) throw damaged('it holds no pixels');
    const hasLength = marker >= 0xc0 && marker < 0xff && (marker < 0xd0 || marker > MARKER.endOfImage);
    if (head[0] !== 0xff || !hasLength) {
      start++;
      continue;
    }
    const end = start + 2 + Math.max(2, head.readUInt16BE(2));
    segments.push({ marker, start, end, body: source.read(start + 4, end - start - 4) });
    if (marker === MARKER.startOfScan) return segments;
    start = end;
  }
}

export const bareMarker = (marker: number): Buffer => u8(0xff, marker);

export function segment(marker: number, ...parts: Uint8Array[]): Buffer {
  const body = join(...parts);
  return join(bareMarker(marker), u16(body.length + 2), body);
}

/** The name by which a JPEG's XMP refers to its extension. */
export const extensionDigest = (extension: Buffer): string =>
  createHash('md5').update(extension).digest('hex').toUpperCase();
