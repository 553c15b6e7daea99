/** Where a photo lies in a pane. Panes are measured in device pixels, so 100% is one for one on any screen. */
import { intersect, wholeOf, type Region, type Size } from '../../src-shared/region.ts';

export interface Point {
  x: number;
  y: number;
}

export interface Camera {
  /** Device pixels for each of the photo's. */
  zoom: number;
  /** The point of the photo at the middle of the pane. */
  centre: Point;
}

export const MAX_ZOOM = 16;
const ZOOM_STOPS = [1 / 16, 1 / 8, 1 / 4, 1 / 3, 1 / 2, 2 / 3, 1, 2, 3, 4, 6, 8, 12, MAX_ZOOM];
/** The share of the pane's shorter side left clear on each side of a fitted photo. */
const FIT_MARGIN = 0.025;

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

export const middleOf = ({ width, height }: Size): Point => ({ x: width / 2, y: height / 2 });

/** A small photo is enlarged only by a whole factor, which keeps its pixels square. */
function fitZoom(photo: Size, pane: Size): number {
  const margins = 2 * FIT_MARGIN * Math.min(pane.width, pane.height);
  const zoom = Math.min((pane.width - margins) / photo.width, (pane.height - margins) / photo.height);
  return zoom < 1 ? zoom : Math.min(MAX_ZOOM, Math.floor(zoom));
}

export const fitted = (photo: Size, pane: Size): Camera => ({
  zoom: fitZoom(photo, pane),
  centre: middleOf(photo),
});

export const leastZoom = (photo: Size, pane: Size): number => Math.min(1, fitZoom(photo, pane));

/** The nearest camera that is within the zoom range and leaves no avoidable space beside the photo. */
export function confine({ zoom: wanted, centre }: Camera, photo: Size, pane: Size): Camera {
  const zoom = clamp(wanted, leastZoom(photo, pane), MAX_ZOOM);
  const along = (at: number, photoLength: number, paneLength: number): number => {
    const half = Math.min(paneLength / zoom, photoLength) / 2;
    return clamp(at, half, photoLength - half);
  };
  return {
    zoom,
    centre: { x: along(centre.x, photo.width, pane.width), y: along(centre.y, photo.height, pane.height) },
  };
}

/** Zooms so that the point of the photo under `anchor`, a point of the pane, stays under it. */
export function zoomAbout(camera: Camera, wanted: number, anchor: Point, photo: Size, pane: Size): Camera {
  const zoom = clamp(wanted, leastZoom(photo, pane), MAX_ZOOM);
  const shift = 1 / camera.zoom - 1 / zoom;
  const centre = {
    x: camera.centre.x + (anchor.x - pane.width / 2) * shift,
    y: camera.centre.y + (anchor.y - pane.height / 2) * shift,
  };
  return confine({ zoom, centre }, photo, pane);
}

/** Moves the photo across the pane by that many device pixels. */
export function pan({ zoom, centre }: Camera, by: Point, photo: Size, pane: Size): Camera {
  return confine({ zoom, centre: { x: centre.x - by.x / zoom, y: centre.y - by.y / zoom } }, photo, pane);
}

export function nextZoomStop(zoom: number, direction: 1 | -1): number {
  return direction > 0
    ? (ZOOM_STOPS.find((stop) => stop > zoom * 1.01) ?? MAX_ZOOM)
    : (ZOOM_STOPS.findLast((stop) => stop < zoom / 1.01) ?? 0);
}

/** Where the photo's corner falls: on a whole device pixel, so that nothing is resampled at 100%. */
function originOf({ zoom, centre }: Camera, pane: Size): Point {
  return {
    x: Math.round(pane.width / 2 - centre.x * zoom),
    y: Math.round(pane.height / 2 - centre.y * zoom),
  };
}

/** The device pixels that a region of the photo covers. */
export function project(region: Region, camera: Camera, pane: Size): Region {
  const origin = originOf(camera, pane);
  const x = Math.round(region.x * camera.zoom);
  const y = Math.round(region.y * camera.zoom);
  return {
    x: origin.x + x,
    y: origin.y + y,
    width: Math.max(1, Math.round((region.x + region.width) * camera.zoom) - x),
    height: Math.max(1, Math.round((region.y + region.height) * camera.zoom) - y),
  };
}

/** The point of the photo under a point of the pane. It may lie beyond the photo. */
export function photoPointAt({ x, y }: Point, camera: Camera, pane: Size): Point {
  const origin = originOf(camera, pane);
  return { x: (x - origin.x) / camera.zoom, y: (y - origin.y) / camera.zoom };
}

export function panePointOf({ x, y }: Point, camera: Camera, pane: Size): Point {
  const origin = originOf(camera, pane);
  return { x: origin.x + x * camera.zoom, y: origin.y + y * camera.zoom };
}

/** The point that lies in `to` where this one lies in `from`. */
export const rescaled = ({ x, y }: Point, from: Size, to: Size): Point => ({
  x: (x * to.width) / from.width,
  y: (y * to.height) / from.height,
});

/** Every pixel of the photo that shows, if only in part. */
export function visibleRegion(camera: Camera, photo: Size, pane: Size): Region {
  const origin = originOf(camera, pane);
  const x = Math.floor(-origin.x / camera.zoom);
  const y = Math.floor(-origin.y / camera.zoom);
  const right = Math.ceil((pane.width - origin.x) / camera.zoom);
  const bottom = Math.ceil((pane.height - origin.y) / camera.zoom);
  return intersect({ x, y, width: right - x, height: bottom - y }, wholeOf(photo));
}

/** The size to have a region delivered at: as it is shown, but never enlarged. */
export function frameSize(region: Region, camera: Camera, pane: Size): Size {
  const { width, height } = camera.zoom < 1 ? project(region, camera, pane) : region;
  return { width, height };
}
