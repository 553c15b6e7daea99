import { numberAt, numbersField, shorts, TYPE, type Fields } from '../containers/tiff-fields.ts';
import { TAG } from '../containers/tiff-tags.ts';

/** Pixels per unit. With no unit it gives only their shape. */
export interface Resolution {
  x: number;
  y: number;
  unit: 'none' | 'inch' | 'cm';
}

/** In the order of JFIF's codes; TIFF's are one higher. */
export const UNITS = ['none', 'inch', 'cm'] as const;

/** Square pixels of no stated size, for the formats that must have a resolution. */
export const NO_RESOLUTION: Resolution = { x: 1, y: 1, unit: 'none' };

const CM_PER_INCH = 2.54;
/** Far above any scanner's, and low enough for every format's integers. */
const MAX_RESOLUTION = 1e6;

/** Undefined for figures that say nothing: zeros, or square pixels of no size. */
export function resolutionOf(x = 0, y = x, unit: Resolution['unit'] = 'none'): Resolution | undefined {
  const plausible = x > 0 && y > 0 && Math.max(x, y) < MAX_RESOLUTION;
  return plausible && (unit !== 'none' || x !== y) ? { x, y, unit } : undefined;
}

/** Whole pixels per metre are nearly always a rounded whole number per inch, which this recovers. */
export function fromPixelsPerMetre(x: number, y: number): Resolution | undefined {
  const [xInch, yInch] = [x, y].map((value) => Math.round((value * CM_PER_INCH) / 100));
  const inInches = resolutionOf(xInch, yInch, 'inch');
  const back = inInches && toPixelsPerMetre(inInches);
  return back?.[0] === x && back[1] === y ? inInches : resolutionOf(x / 100, y / 100, 'cm');
}

export function toPixelsPerMetre({ x, y, unit }: Resolution): number[] {
  const unitsPerMetre = { none: 1, inch: 100 / CM_PER_INCH, cm: 100 }[unit];
  return [x, y].map((value) => Math.round(value * unitsPerMetre));
}

/** JFIF holds whole numbers only, and those are finer per inch. */
export function toWholeNumbers({ x, y, unit }: Resolution): Resolution {
  const toInches = unit === 'cm' && !(Number.isInteger(x) && Number.isInteger(y));
  const whole = (value: number) => Math.min(0xffff, Math.round(value * (toInches ? CM_PER_INCH : 1)) || 1);
  return { x: whole(x), y: whole(y), unit: toInches ? 'inch' : unit };
}

export const resolutionIn = (fields: Fields | undefined): Resolution | undefined =>
  resolutionOf(
    numberAt(fields, TAG.xResolution),
    numberAt(fields, TAG.yResolution),
    UNITS[(numberAt(fields, TAG.resolutionUnit) ?? 2) - 1],
  );

export function resolutionFields({ x, y, unit }: Resolution): Fields {
  const rational = (value: number) => numbersField(TYPE.rational, [Math.round(value * 1000), 1000]);
  return new Map([
    [TAG.xResolution, rational(x)],
    [TAG.yResolution, rational(y)],
    [TAG.resolutionUnit, shorts(UNITS.indexOf(unit) + 1)],
  ]);
}
