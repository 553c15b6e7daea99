import type { Span } from '../../containers/byte-source.ts';
import { MOTION_DROPPED } from '../header.ts';

/** Fewer bytes than this between pictures are padding, whatever they are. */
const MAX_STRAY_BYTES = 3;

const isFilling = (byte: number): boolean => byte === 0 || byte === 0xff;

/**
 * The warning for what follows the picture from `start` on, apart from the `pictures` that its index lists.
 * Makers' trailers point into the file by offsets, and often hold a copy of the picture, so none is carried over.
 */
export function trailerWarning(file: Buffer, start: number, pictures: Span[]): string | undefined {
  const gaps: Buffer[] = [];
  let at = start;
  for (const picture of [...pictures].sort((a, b) => a.start - b.start)) {
    gaps.push(file.subarray(at, Math.max(at, picture.start)));
    at = Math.max(at, picture.end);
  }
  const data = [...gaps, file.subarray(at)].filter(
    (gap) => gap.length > MAX_STRAY_BYTES && !gap.every(isFilling),
  );
  if (data.some((gap) => gap.includes('ftyp'))) return MOTION_DROPPED;
  const bytes = data.reduce((sum, { length }) => sum + length, 0);
  return bytes > 0
    ? `The ${bytes.toLocaleString('en')} bytes of other data after the picture were dropped.`
    : undefined;
}
