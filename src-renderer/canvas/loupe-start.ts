/** Where the loupe starts: a place with a flat area, where noise shows, beside an edge, where lost detail would. */
import type { Picture } from '../../src-shared/preview.ts';
import type { Size } from '../../src-shared/region.ts';
import { clamp, middleOf, type Point, rescaled } from './camera.ts';

/** Steps between neighbours of the overview, in 8-bit levels. Its pixels are means, so noise hardly counts in them. */
const FLAT_STEP = 4;
const EDGE_STEP = 30;
/** A smaller square of the overview has too few pixels to judge by. */
const LEAST_SPAN = 8;

/** From 0 to 1, for the square of the overview whose corner is at `left` and `top`. */
function meritOf({ data, width }: Picture, left: number, top: number, side: number): number {
  const grey = (at: number): number => (data[at] + 2 * data[at + 1] + data[at + 2]) / 4;
  let [flat, edge] = [0, 0];
  for (let y = top; y < top + side; y++)
    for (let at = 4 * (y * width + left); at < 4 * (y * width + left + side); at += 4) {
      if (data[at + 3] < 255) continue;
      const here = grey(at);
      const step = Math.abs(grey(at + 4) - here) + Math.abs(grey(at + 4 * width) - here);
      // Noise is plainest in the darker midtones, and is clipped away in black and white.
      flat += clamp(Math.min(here / 40, (250 - here) / 140), 0, 1) / (1 + (step / FLAT_STEP) ** 2);
      edge += Math.min(1, step / EDGE_STEP) ** 2;
    }
  // One edge right across the square is enough.
  return (flat / side ** 2) * (0.05 + 0.95 * Math.min(1, edge / (3 * side)));
}

/** The middle of the best square of that side, in the photo's pixels. Of two as good, the one nearer the centre. */
export function loupeStart(overview: Picture, photo: Size, side: number): Point {
  const span = Math.max(LEAST_SPAN, Math.round((side * overview.width) / photo.width));
  let best = { spot: middleOf(overview), score: 0 };
  for (let top = 0; top + span < overview.height; top += span)
    for (let left = 0; left + span < overview.width; left += span) {
      const spot = { x: left + span / 2, y: top + span / 2 };
      const offCentre = Math.hypot(spot.x / overview.width - 0.5, spot.y / overview.height - 0.5);
      const score = meritOf(overview, left, top, span) * (1 - offCentre);
      if (score > best.score) best = { spot, score };
    }
  return rescaled(best.spot, overview, photo);
}
