/** What LibRaw knows of a shot, in the terms that its development needs. */
import type { Region } from '../../../../src-shared/region.ts';
import type { RawInfo } from './libraw.ts';

/** LibRaw's code for turning a picture upright is a sum of these: first the mirrors, then the transposition. */
export const FLIP = { columns: 1, rows: 2, transpose: 4 } as const;
const FLIP_OF_DEGREES: Partial<Record<number, number>> = { 90: 6, 180: 3, 270: 5 };

export const flipOf = ({ flip }: RawInfo): number => FLIP_OF_DEGREES[(flip + 360) % 360] ?? flip & 7;

/** The part of the sensor's frame that holds the picture. */
export function visibleArea({ left_margin: x, top_margin: y, width, height, flip }: RawInfo): Region {
  // The wrapper has swapped the sides for just these codes.
  return [5, 6, 7].includes(flip) ? { x, y, width: height, height: width } : { x, y, width, height };
}

const isUsable = (gains: number[]): boolean => gains.slice(0, 3).every((gain) => gain > 0 && gain < Infinity);

export const hasWhiteBalance = ({ color_data }: RawInfo): boolean => isUsable(color_data.cam_mul);

/** A gain for each colour, the least of which is 1. Without the camera's own it is daylight, which no scene changes. */
export function whiteBalance({ colors, color_data: { cam_mul, pre_mul } }: RawInfo): number[] {
  const gains = colors === 1 ? undefined : [cam_mul, pre_mul].find(isUsable);
  const all = Array.from(
    { length: Math.max(3, colors) },
    (_, colour) => gains?.[colour] || (gains?.[1] ?? 1),
  );
  return all.map((gain) => gain / Math.min(...all));
}

export const IDENTITY = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** From white-balanced camera colours to linear sRGB; LibRaw leaves the identity where it has no matrix. */
export const colourMatrix = ({ color_data }: RawInfo): number[][] =>
  color_data.rgb_cam.map((row) => row.slice(0, 3));

/** Sentences on what LibRaw does not know of this shot. */
export function cameraWarnings(info: RawInfo): string[] {
  const warnings: string[] = [];
  if (info.raw_count > 1)
    warnings.push(`Only the first of the file's ${info.raw_count} exposures was developed.`);
  if (info.colors === 1) return warnings;
  if (colourMatrix(info).every((row, i) => row.every((value, j) => value === IDENTITY[i][j]))) {
    const camera = `${info.camera_make} ${info.camera_model}`.trim();
    warnings.push(
      `No colour matrix is known for the camera "${camera}", so none was applied: colours will be dull.`,
    );
  }
  if (!hasWhiteBalance(info))
    warnings.push("The camera's white balance is not in the file, so daylight was assumed.");
  return warnings;
}
