/** Bilinear interpolation, with the places along each axis worked out once. */
import { clamp } from './planes.ts';

type Samples = Float32Array | Uint8Array;

/** For each column or row of a result: the offsets of the two samples that it lies between, and the second's share. */
interface Taps {
  before: Int32Array;
  after: Int32Array;
  share: Float32Array;
}

/** `placeOf` counts samples along an axis of the source, which has `length` of them, `stride` apart. */
export function tapsAlong(
  count: number,
  placeOf: (at: number) => number,
  length: number,
  stride: number,
): Taps {
  const places = Array.from({ length: count }, (_, at) => clamp(placeOf(at), 0, length - 1));
  return {
    before: Int32Array.from(places, (place) => Math.floor(place) * stride),
    after: Int32Array.from(places, (place) => Math.ceil(place) * stride),
    share: Float32Array.from(places, (place) => place % 1),
  };
}

function resampleRow(
  row: Float32Array,
  source: Samples,
  start: number,
  { before, after, share }: Taps,
  fullScale: number,
): void {
  for (let x = 0; x < row.length; x++) {
    const left = source[start + before[x]];
    row[x] = (left + share[x] * (source[start + after[x]] - left)) / fullScale;
  }
}

function multiplyRow(
  target: Float32Array,
  start: number,
  upper: Float32Array,
  lower: Float32Array,
  share: number,
): void {
  for (let x = 0; x < upper.length; x++) target[start + x] *= upper[x] + share * (lower[x] - upper[x]);
}

/** Multiplies each value of `target` by the source's at its place, over `fullScale`. */
export function multiplyResampled(
  target: Float32Array,
  source: Samples,
  columns: Taps,
  rows: Taps,
  fullScale: number,
): void {
  const width = columns.share.length;
  // Several rows of an enlargement lie between the same two of the source, so the last two are kept.
  const kept = [0, 1].map(() => ({ start: -1, row: new Float32Array(width) }));
  const rowAt = (start: number, stillNeeded: number): Float32Array => {
    const slot = kept.find((held) => held.start === start) ?? kept[Number(kept[0].start === stillNeeded)];
    if (slot.start !== start) resampleRow(slot.row, source, start, columns, fullScale);
    slot.start = start;
    return slot.row;
  };
  rows.share.forEach((share, y) => {
    const [before, after] = [rows.before[y], rows.after[y]];
    multiplyRow(target, y * width, rowAt(before, after), rowAt(after, before), share);
  });
}
