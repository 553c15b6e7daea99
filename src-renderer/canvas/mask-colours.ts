/** The overlay's tint: warm where a mask lowers the strength, and cool where it raises it. */
import { brightnessFactor, type Grid, shapeFactors } from '../../src-shared/mask-values.ts';
import type { Mask } from '../../src-shared/mask.ts';
import type { Frame } from '../../src-shared/preview.ts';
import type { Size } from '../../src-shared/region.ts';
import { clamp, type Point, rescaled } from './camera.ts';

const [LESS, MORE] = [
  [255, 80, 50],
  [40, 140, 255],
];
/** At a factor of 0 or of 2. */
const MOST_OPACITY = 150;

/** Over 3×3 pixels, as the engine takes it. */
function meanAround({ x, y }: Point, levels: Uint8Array, { width, height }: Size): number {
  let sum = 0;
  for (let row = Math.floor(y) - 1; row <= y + 1; row++)
    for (let column = Math.floor(x) - 1; column <= x + 1; column++)
      sum += levels[clamp(row, 0, height - 1) * width + clamp(column, 0, width - 1)];
  return sum / 9;
}

/** RGBA, for each point of the grid. The range of brightness counts once a frame has brought its map. */
export function maskColours(mask: Mask, photo: Size, grid: Grid, frame?: Frame): Uint8ClampedArray {
  const factors = shapeFactors(mask, photo, grid);
  if (frame?.brightnessMap && frame.original) {
    const { region, brightnessMap, original: map } = frame;
    for (let row = 0, at = 0; row < grid.height; row++)
      for (let column = 0; column < grid.width; column++) {
        const inRegion = {
          x: grid.x + column * grid.step - region.x,
          y: grid.y + row * grid.step - region.y,
        };
        factors[at++] *= brightnessFactor(
          mask,
          meanAround(rescaled(inRegion, region, map), brightnessMap, map) / 255,
        );
      }
  }
  const rgba = new Uint8ClampedArray(4 * factors.length);
  for (let at = 0; at < factors.length; at++) {
    const tint = factors[at] < 1 ? LESS : MORE;
    for (let channel = 0; channel < 3; channel++) rgba[4 * at + channel] = tint[channel];
    rgba[4 * at + 3] = MOST_OPACITY * Math.abs(factors[at] - 1);
  }
  return rgba;
}
