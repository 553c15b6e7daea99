/** Bilinear interpolation, with the places along each axis worked out once. */
import { clamp } from './planes.ts';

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

/** Multiplies each value of `target` by the source's at its place, over `fullScale`. */
export function multiplyResampled(
  target: Float32Array,
  source: Float32Array | Uint8Array,
  { before, after, share }: Taps,
  rows: Taps,
  fullScale: number,
): void {
  for (let y = 0, at = 0; y < rows.share.length; y++) {
    const [upper, lower, down] = [rows.before[y], rows.after[y], rows.share[y]];
    for (let x = 0; x < share.length; x++) {
      const left = source[upper + before[x]] + down * (source[lower + before[x]] - source[upper + before[x]]);
      const right = source[upper + after[x]] + down * (source[lower + after[x]] - source[upper + after[x]]);
      target[at++] *= (left + share[x] * (right - left)) / fullScale;
    }
  }
}
