/**
 * Local strength, stored as shapes. A position is [x, y] in fractions of the upright photo's width and height, and a
 * radius is a fraction of its longer side, so a mask fits a photo of any size and orientation.
 */
import { z } from 'zod';

/** These keep a preset file with the largest mask below the size at which presets are refused. */
export const MOST_SHAPES = 500;
export const MOST_POINTS = 6000;

/** A shape may reach beyond the photo. */
export const POSITION_RANGE = { low: -1, high: 2 };

const coordinate = z.number().min(POSITION_RANGE.low).max(POSITION_RANGE.high);
const position = z.tuple([coordinate, coordinate]);
const share = z.number().min(0).max(1);
/** A factor on the photo's strength. At 0 the pixels stay as they are. */
const strength = z.number().min(0).max(2);

const stroke = {
  points: z.array(position).min(1),
  radius: z.number().min(0.001).max(0.5),
  /** The share of the radius over which the stroke fades out. */
  feather: share,
};

const shapeSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('brush'), strength, ...stroke }),
  /** A stroke that restores the strength of `elsewhere`. */
  z.strictObject({ kind: z.literal('erase'), ...stroke }),
  /** Full up to `from`, and faded out at `to`. */
  z.strictObject({ kind: z.literal('gradient'), strength, from: position, to: position }),
]);

export type Position = z.output<typeof position>;
export type Shape = z.output<typeof shapeSchema>;

export const pointCount = (shapes: Shape[]): number =>
  shapes.reduce((sum, shape) => sum + (shape.kind === 'gradient' ? 2 : shape.points.length), 0);

export const maskSchema = z
  .strictObject({
    /** Each covers those before it. */
    shapes: z
      .array(shapeSchema)
      .max(MOST_SHAPES)
      .refine((shapes) => pointCount(shapes) <= MOST_POINTS, `they have more than ${MOST_POINTS} points`)
      .default([]),
    /** The strength where no shape is. */
    elsewhere: strength.default(1),
    /** Only this range of brightness is denoised. Black is 0 and white is 1. */
    darkest: share.default(0),
    brightest: share.default(1),
  })
  .refine(({ darkest, brightest }) => darkest <= brightest, 'darkest is above brightest');

export type Mask = z.output<typeof maskSchema>;

export const limitsBrightness = ({ darkest, brightest }: Mask): boolean => darkest > 0 || brightest < 1;

/** Whether it leaves the strength the same everywhere, at 1. */
export const isNeutral = (mask: Mask): boolean =>
  mask.shapes.length === 0 && mask.elsewhere === 1 && !limitsBrightness(mask);
