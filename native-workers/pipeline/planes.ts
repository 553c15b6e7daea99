/** Floating-point planes over a part of the photo, and how the stages' plain forms read and write them. */
import { areaOf, type Region, type Size } from '../../src-shared/region.ts';

export interface Planes {
  /** One plane after another, each row-major. */
  data: Float32Array;
  count: number;
  /** What they cover, in the photo's coordinates. */
  region: Region;
  /** The whole photo. Beyond its borders the nearest pixel repeats. */
  photo: Size;
}

/** A value at each position of the photo. */
export type Sampler = (x: number, y: number) => number;

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

/** `count` of the planes, from the `first`. They share their memory. */
export function somePlanes(planes: Planes, first: number, count = 1): Planes {
  const area = areaOf(planes.region);
  return { ...planes, count, data: planes.data.subarray(first * area, (first + count) * area) };
}

/** Cuts the planes down to a part of their region, in their own memory. */
export function cropInPlace(planes: Planes, part: Region): Planes {
  const { data, count, region } = planes;
  if (areaOf(part) === areaOf(region)) return planes;
  for (let plane = 0, to = 0; plane < count; plane++)
    for (let y = part.y; y < part.y + part.height; y++, to += part.width) {
      const from = (plane * region.height + y - region.y) * region.width + part.x - region.x;
      data.copyWithin(to, from, from + part.width);
    }
  return { ...planes, region: part, data: data.subarray(0, count * areaOf(part)) };
}

/** Throws on a pixel of the photo that the planes do not cover: a stage has then looked beyond its reach. */
export function samplerOf({ data, region, photo }: Planes, plane = 0): Sampler {
  const first = plane * areaOf(region);
  return (x, y) => {
    const [column, row] = [clamp(x, 0, photo.width - 1) - region.x, clamp(y, 0, photo.height - 1) - region.y];
    if (column < 0 || row < 0 || column >= region.width || row >= region.height)
      throw new RangeError(`A stage read the pixel at (${x}, ${y}), which is beyond its reach.`);
    return data[first + row * region.width + column];
  };
}

/** The coordinate along a direction, which has one component for each plane. */
export function samplerAlong(planes: Planes, direction: number[]): Sampler {
  const samplers = direction.map((_, plane) => samplerOf(planes, plane));
  return (x, y) => samplers.reduce((sum, sample, plane) => sum + direction[plane] * sample(x, y), 0);
}

export function fillPlane({ data, region }: Planes, plane: number, area: Region, value: Sampler): void {
  for (let y = area.y; y < area.y + area.height; y++) {
    const row = (plane * region.height + y - region.y) * region.width - region.x;
    for (let x = area.x; x < area.x + area.width; x++) data[row + x] = value(x, y);
  }
}

/** The same values, worked out once for an area with a margin, and valid only there. */
export function tabulate(area: Region, margin: number, value: Sampler): Sampler {
  const [left, top, width] = [area.x - margin, area.y - margin, area.width + 2 * margin];
  const values = new Float32Array(width * (area.height + 2 * margin)).map((_, at) =>
    value(left + (at % width), top + Math.floor(at / width)),
  );
  return (x, y) => values[(y - top) * width + x - left];
}

/** The 3×3 binomial mean. */
export function blur(value: Sampler): Sampler {
  const across: Sampler = (x, y) => value(x - 1, y) + 2 * value(x, y) + value(x + 1, y);
  return (x, y) => (across(x, y - 1) + 2 * across(x, y) + across(x, y + 1)) / 16;
}
