/** Between points of the photo, in its pixels, and what the tools store. */
import { type Position, POSITION_RANGE } from '../../src-shared/mask.ts';
import { intersect, type Region, type Size, wholeOf } from '../../src-shared/region.ts';
import { clamp, type Point } from './camera.ts';

/** Four decimals are finer than the grid that masks are painted on. */
const stored = (share: number): number =>
  Number(clamp(share, POSITION_RANGE.low, POSITION_RANGE.high).toFixed(4)) + 0;

export const positionOf = ({ x, y }: Point, { width, height }: Size): Position => [
  stored(x / width),
  stored(y / height),
];

export const pointOf = ([x, y]: Position, { width, height }: Size): Point => ({
  x: x * width,
  y: y * height,
});

/** The whole pixels between two corners, as far as the photo goes. */
export function boxBetween(a: Point, b: Point, photo: Size): Region {
  const [x, y] = [Math.round(Math.min(a.x, b.x)), Math.round(Math.min(a.y, b.y))];
  const [width, height] = [Math.round(Math.max(a.x, b.x)) - x, Math.round(Math.max(a.y, b.y)) - y];
  return intersect({ x, y, width, height }, wholeOf(photo));
}

/** The square of that side around a point, moved and cut as little as brings it inside the photo. */
export function squareAround(centre: Point, side: number, photo: Size): Region {
  const [width, height] = [Math.min(side, photo.width), Math.min(side, photo.height)];
  return {
    x: clamp(Math.round(centre.x - width / 2), 0, photo.width - width),
    y: clamp(Math.round(centre.y - height / 2), 0, photo.height - height),
    width,
    height,
  };
}
