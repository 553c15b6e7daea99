/** Which parts of a photo the preview solves first. */
import { FOCUS_PIXELS, focusOf } from '../../../src-shared/preview.ts';
import { areaOf, intersect, type Region, type Size, wholeOf } from '../../../src-shared/region.ts';

/** What is inside the photo, for a region that the window chose. */
export function within(region: Region, photo: Size): Region {
  const inside = intersect(region, wholeOf(photo));
  if (areaOf(inside) === 0) throw new RangeError('The view lies outside the photo.');
  return inside;
}

/** Whether so much is visible that solving it first would only delay the whole photo. */
export const isZoomedOut = (visible: Region, photo: Size): boolean => areaOf(visible) > areaOf(photo) / 2;

function without(region: Region, hole: Region): Region[] {
  const cut = intersect(region, hole);
  if (areaOf(cut) === 0) return [region];
  const [right, bottom] = [cut.x + cut.width, cut.y + cut.height];
  return [
    { ...region, height: cut.y - region.y },
    { ...region, y: bottom, height: region.y + region.height - bottom },
    { ...cut, x: region.x, width: cut.x - region.x },
    { ...cut, x: right, width: region.x + region.width - right },
  ].filter((part) => areaOf(part) > 0);
}

/** What the holes leave of the regions. */
export const subtract = (regions: Region[], holes: Region[]): Region[] =>
  holes.reduce((rest, hole) => rest.flatMap((part) => without(part, hole)), regions);

/** The smallest region that holds them all. */
export function boundsOf(regions: Region[]): Region | undefined {
  if (regions.length === 0) return undefined;
  const [x, y] = [Math.min(...regions.map(({ x }) => x)), Math.min(...regions.map(({ y }) => y))];
  const right = Math.max(...regions.map(({ x, width }) => x + width));
  const bottom = Math.max(...regions.map(({ y, height }) => y + height));
  return { x, y, width: right - x, height: bottom - y };
}

/** Cuts a region across into pieces that are each small enough to solve as one. */
function piecesOf(region: Region): Region[] {
  const height = Math.ceil(region.height / Math.ceil(areaOf(region) / FOCUS_PIXELS));
  return Array.from({ length: Math.ceil(region.height / height) }, (_, at) =>
    intersect(region, { ...region, y: region.y + at * height, height }),
  );
}

/** The regions in which to bring a `stale` part of the view up to date. The first is where the user is looking. */
export function regionsToSolve(stale: Region, changed: Region | undefined, photo: Size): Region[] {
  const touched = changed && intersect(changed, stale);
  const first = focusOf(touched && areaOf(touched) > 0 && areaOf(stale) > FOCUS_PIXELS ? touched : stale);
  return isZoomedOut(stale, photo) ? [first] : [first, ...without(stale, first).flatMap(piecesOf)];
}
