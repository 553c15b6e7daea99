export interface SliderRange {
  min: number;
  max: number;
  /** The automatic value. */
  initial: number;
  /** Values are whole numbers without it. */
  decimals?: number;
}

/** Adding 0 turns −0 into 0. */
export const rounded = (value: number, { decimals = 0 }: SliderRange): number =>
  Number(value.toFixed(decimals)) + 0;

/** Bends the scale so that the automatic value is in the middle, with finer steps below it than above. */
function exponentOf({ min, max, initial }: SliderRange): number {
  return initial > min && initial < max ? Math.log(0.5) / Math.log((initial - min) / (max - min)) : 1;
}

/** Where a value lies along the track, from 0 to 1. */
export const placeOf = (value: number, range: SliderRange): number =>
  ((value - range.min) / (range.max - range.min)) ** exponentOf(range);

export const valueAt = (place: number, range: SliderRange): number =>
  rounded(range.min + (range.max - range.min) * place ** (1 / exponentOf(range)), range);
