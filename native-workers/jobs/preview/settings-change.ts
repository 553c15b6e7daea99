/** How much of a preview's work a change of settings leaves valid. */
import { isDeepStrictEqual } from 'node:util';
import type { Shape } from '../../../src-shared/mask.ts';
import { type PhotoInfo, uprightSize } from '../../../src-shared/photo-info.ts';
import { areaOf, grow, type Region, type Size, wholeOf } from '../../../src-shared/region.ts';
import type { DenoiseSettings } from '../../../src-shared/settings.ts';
import { FINISHING_SETTINGS } from '../../pipeline/stages.ts';
import { storedRegion } from './orientation.ts';
import { boundsOf } from './regions.ts';

/** In pixels. Further from a stroke, its effect is too faint to see before the whole photo is solved again. */
const STROKE_MARGIN = 32;

function alikeBut<T extends object>(ignored: readonly string[], a: T, b: T): boolean {
  const blanks = Object.fromEntries(ignored.map((key) => [key, undefined]));
  return isDeepStrictEqual({ ...a, ...blanks }, { ...b, ...blanks });
}

/** Exposure is applied after the solve, when the pixels are displayed. */
export const solveAlike = (a: DenoiseSettings, b: DenoiseSettings): boolean => alikeBut(['exposure'], a, b);

/** Whether only the finishing stages can differ. */
export const denoiseAlike = (a: DenoiseSettings, b: DenoiseSettings): boolean =>
  alikeBut(['exposure', ...FINISHING_SETTINGS], a, b);

/** What a shape covers. Of a stroke that starts as `other` does, only the part after they separate. */
function extentOf(shape: Shape, other: Shape | undefined, photo: Size): Region[] {
  if (isDeepStrictEqual(shape, other)) return [];
  if (shape.kind === 'gradient') return [wholeOf(photo)];
  const shared = other && other.kind !== 'gradient' && alikeBut(['points'], shape, other) ? other.points : [];
  const firstOwn = shape.points.findIndex((point, at) => !isDeepStrictEqual(point, shared[at]));
  if (firstOwn < 0) return [];
  const reach = Math.ceil(shape.radius * Math.max(photo.width, photo.height)) + STROKE_MARGIN;
  const dots = shape.points.slice(Math.max(0, firstOwn - 1)).map(([x, y]) => ({
    x: Math.floor(x * photo.width),
    y: Math.floor(y * photo.height),
    width: 1,
    height: 1,
  }));
  const bounds = boundsOf(dots);
  return bounds ? [grow(bounds, reach, photo)] : [];
}

/** The part of the stored photo whose result changes visibly, if any does. */
export function changedRegion(a: DenoiseSettings, b: DenoiseSettings, info: PhotoInfo): Region | undefined {
  if (!alikeBut(['exposure', 'mask'], a, b) || !alikeBut(['shapes'], a.mask, b.mask)) return wholeOf(info);
  const extents = (shapes: Shape[], others: Shape[]): Region[] =>
    shapes.flatMap((shape, at) => extentOf(shape, others.at(at), uprightSize(info)));
  const both = [...extents(a.mask.shapes, b.mask.shapes), ...extents(b.mask.shapes, a.mask.shapes)];
  const upright = boundsOf(both.filter((region) => areaOf(region) > 0));
  return upright && storedRegion(upright, info);
}
