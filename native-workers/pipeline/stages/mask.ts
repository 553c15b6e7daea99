/** Local strength: the user's shapes, range of brightness and mask image, as one factor for each pixel. */
import { brightnessFactor, shapeFactors } from '../../../src-shared/mask-values.ts';
import { isNeutral, limitsBrightness, type Mask, type Position } from '../../../src-shared/mask.ts';
import { turnsOf } from '../../../src-shared/orientation.ts';
import type { Orientation } from '../../../src-shared/photo-info.ts';
import { areaOf, type Size } from '../../../src-shared/region.ts';
import type { LumaAxis } from '../colour-basis.ts';
import { clamp, type Planes } from '../planes.ts';
import { multiplyResampled, tapsAlong } from '../resample.ts';
import type { Stage, StageContext } from '../stage.ts';

/** An upright grey picture that is stretched over the photo. 0 leaves a pixel as it is, and 255 is a factor of 1. */
export interface MaskImage extends Size {
  data: Uint8Array;
}

/** Shapes are painted on a grid with at least this many steps along the photo, and interpolated between them. */
const GRID_STEPS = 1500;

function asStored(mask: Mask, orientation: Orientation): Mask {
  const { mirrorX, mirrorY, swap } = turnsOf(orientation);
  const turn = ([right, down]: Position): Position => {
    const [x, y] = [mirrorX ? 1 - right : right, mirrorY ? 1 - down : down];
    return swap ? [y, x] : [x, y];
  };
  const shapes = mask.shapes.map((shape) =>
    shape.kind === 'gradient'
      ? { ...shape, from: turn(shape.from), to: turn(shape.to) }
      : { ...shape, points: shape.points.map(turn) },
  );
  return { ...mask, shapes };
}

/** The grid is anchored at the photo's first pixel, so that all tiles interpolate between the same points. */
function fillFromShapes(factors: Planes, mask: Mask): void {
  const { region, photo } = factors;
  const step = Math.max(1, Math.floor(Math.max(photo.width, photo.height) / GRID_STEPS));
  const [left, top] = [Math.floor(region.x / step), Math.floor(region.y / step)];
  const width = Math.ceil((region.x + region.width - 1) / step) - left + 1;
  const height = Math.ceil((region.y + region.height - 1) / step) - top + 1;
  const values = shapeFactors(mask, photo, {
    x: left * step + 0.5,
    y: top * step + 0.5,
    width,
    height,
    step,
  });
  if (values.every((value) => value === values[0])) {
    factors.data.fill(values[0]);
    return;
  }
  const columns = tapsAlong(region.width, (x) => (region.x + x) / step - left, width, 1);
  const rows = tapsAlong(region.height, (y) => (region.y + y) / step - top, height, width);
  multiplyResampled(factors.data.fill(1), values, columns, rows, 1);
}

function multiplyByImage({ data, region, photo }: Planes, image: MaskImage, orientation: Orientation): void {
  const { mirrorX, mirrorY, swap } = turnsOf(orientation);
  const across = { length: image.width, stride: 1, isMirrored: mirrorX };
  const down = { length: image.height, stride: image.width, isMirrored: mirrorY };
  const taps = (
    { length, stride, isMirrored }: typeof across,
    start: number,
    count: number,
    side: number,
  ) => {
    const centre = (at: number): number => (isMirrored ? side - (start + at + 0.5) : start + at + 0.5);
    return tapsAlong(count, (at) => (centre(at) * length) / side - 0.5, length, stride);
  };
  const columns = taps(swap ? down : across, region.x, region.width, photo.width);
  const rows = taps(swap ? across : down, region.y, region.height, photo.height);
  multiplyResampled(data, image.data, columns, rows, 255);
}

/** Brightness is the 3×3 binomial mean, or the noise would speckle the mask. */
function multiplyByBrightness(
  { data, region: area }: Planes,
  planes: Planes,
  luma: LumaAxis,
  mask: Mask,
): void {
  const { region, data: samples } = planes;
  const columns = new Float32Array(region.width);
  const rowStart = (y: number): number => clamp(y - region.y, 0, region.height - 1) * region.width;
  for (let y = area.y, at = 0; y < area.y + area.height; y++) {
    columns.fill(0);
    luma.direction.forEach((part, plane) => {
      if (Math.abs(part) < 1e-6) return;
      const [above, here, below] = [y - 1, y, y + 1].map((row) => plane * areaOf(region) + rowStart(row));
      for (let x = 0; x < columns.length; x++)
        columns[x] += part * (samples[above + x] + 2 * samples[here + x] + samples[below + x]);
    });
    for (let x = area.x - region.x; x < area.x - region.x + area.width; x++) {
      const sum = columns[Math.max(0, x - 1)] + 2 * columns[x] + columns[Math.min(region.width - 1, x + 1)];
      data[at++] *= brightnessFactor(mask, luma.offset + (luma.gain * sum) / 16);
    }
  }
}

/** Calls `visit` for each row of `part`, with where that row starts in `part` and in `whole`, which covers it. */
function forEachRow(
  { region: part }: Planes,
  { region: whole }: Planes,
  visit: (own: number, other: number) => void,
) {
  for (let y = 0; y < part.height; y++)
    visit(y * part.width, (part.y + y - whole.y) * whole.width + part.x - whole.x);
}

const hasMask = ({ settings, maskImage }: StageContext): boolean =>
  maskImage !== undefined || !isNeutral(settings.mask);

export function mask(context: StageContext): Stage | undefined {
  if (!hasMask(context)) return undefined;
  const { raster, settings, basis, orientation = 1, maskImage } = context;
  const stored = asStored(settings.mask, orientation);
  return {
    name: 'mask',
    reach: Number(limitsBrightness(stored)),
    bytesPerPixel: 8,
    run(tile, { area, scratch }) {
      const factors = (tile.mask = scratch.planes('mask', 1, area, raster));
      fillFromShapes(factors, stored);
      if (maskImage) multiplyByImage(factors, maskImage, orientation);
      if (limitsBrightness(stored)) multiplyByBrightness(factors, tile.planes, basis.luma, stored);

      const earlier = tile.localStrength;
      tile.localStrength = earlier ? scratch.planes('masked strength', 1, area, raster) : factors;
      if (!earlier) return;
      const product = tile.localStrength.data;
      forEachRow(factors, earlier, (own, other) => {
        for (let x = 0; x < area.width; x++)
          product[own + x] = factors.data[own + x] * earlier.data[other + x];
      });
    },
  };
}

/** Where the mask is 0, undoes whatever the stages did: `toPixels` keeps a pixel whose opacity is 0. */
export function keepMaskedPixels(context: StageContext): Stage | undefined {
  if (!hasMask(context)) return undefined;
  return {
    name: 'keep masked pixels',
    reach: 0,
    bytesPerPixel: 4,
    run(tile, { area, scratch }) {
      const { mask: factors, opacity } = tile;
      if (!factors?.data.includes(0)) return;
      const kept = (tile.opacity = scratch.planes('masked opacity', 1, area, context.raster));
      forEachRow(kept, factors, (own, other) =>
        kept.data.set(factors.data.subarray(other, other + area.width), own),
      );
      if (!opacity) return;
      forEachRow(kept, opacity, (own, other) => {
        for (let x = 0; x < area.width; x++) kept.data[own + x] *= opacity.data[other + x];
      });
    },
  };
}
