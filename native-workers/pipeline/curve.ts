import { clamp } from './planes.ts';

/** The value at a brightness of a curve through evenly spaced knots. */
export function interpolate(knots: number[], brightness: number): number {
  const place = clamp(brightness, 0, 1) * (knots.length - 1);
  const below = Math.min(knots.length - 2, Math.floor(place));
  return knots[below] + (place - below) * (knots[below + 1] - knots[below]);
}
