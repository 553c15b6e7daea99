/** What the window asks of the live preview, and what it is shown. Every size and region here is upright. */
import { z } from 'zod';
import { targetGap } from './certificate.ts';
import type { NoiseProfile } from './noise.ts';
import type { PhotoInfo } from './photo-info.ts';
import { areaOf, type Region, type Size } from './region.ts';
import type { Algorithm, DenoiseSettings } from './settings.ts';

/** Enough for a canvas that fills an 8K display. */
const MOST_FRAME_PIXELS = 40e6;
const MOST_PATCH_PIXELS = 2e6;

export const regionSchema = z.strictObject({
  x: z.int().min(0),
  y: z.int().min(0),
  width: z.int().min(1),
  height: z.int().min(1),
});

/** The colour space of the canvas that will show a picture. */
const spaceSchema = z.enum(['srgb', 'display-p3']).default('srgb');

export const viewSchema = z.strictObject({
  /** The visible part of the photo. */
  region: regionSchema,
  /** The frame's size: the region's own at 100% and above, smaller when zoomed out. */
  size: z
    .strictObject({ width: z.int().min(1), height: z.int().min(1) })
    .refine(({ width, height }) => width * height <= MOST_FRAME_PIXELS, 'larger than any display'),
  space: spaceSchema,
  gapMap: z.boolean().default(false),
  brightnessMap: z.boolean().default(false),
});
export type View = z.output<typeof viewSchema>;

/** A small part of the photo at 100%, for the loupe. */
export const patchViewSchema = z.strictObject({
  region: regionSchema.refine((region) => areaOf(region) <= MOST_PATCH_PIXELS, 'larger than any loupe'),
  space: spaceSchema,
});
export type PatchView = z.output<typeof patchViewSchema>;

export type Patch = Required<Pick<Frame, 'region' | 'original' | 'denoised' | 'settled'>>;

/** Unpremultiplied RGBA, ready for `new ImageData`. */
export interface Picture extends Size {
  data: Uint8Array;
  space: View['space'];
}

export interface Thumbnail extends Size {
  /** An upright WebP file, in sRGB. */
  bytes: Uint8Array;
}

export interface Frame {
  /** That of the `preview` request it answers. */
  serial: number;
  region: Region;
  /** Left out when it is the same as in the frame before. */
  original?: Picture;
  /** Left out until something is solved. Parts not yet solved show the previous result or the original. */
  denoised?: Picture;
  /** One byte for each pixel of the frame, on the scale of `GAP_MAP_RANGE`, when the view asks for it. */
  gapMap?: Uint8Array;
  /** Likewise, the brightness that a mask's range goes by, from 0 to 255. It comes and is left out with `original`. */
  brightnessMap?: Uint8Array;
  /** Whether these are the pixels that an export would write. */
  settled: boolean;
}

/** The `noise` setting as a box gives it. */
export type MeasuredNoise = Extract<DenoiseSettings['noise'], object>;

/** Counts for each of 256 display levels. */
export type Histogram = Record<'red' | 'green' | 'blue' | 'luma', number[]>;

export interface PhotoDetails {
  size: Size;
  info: PhotoInfo;
  noise: NoiseProfile;
  /** Set where no noise was found or the estimate is unsure. It says what to do. */
  noiseWarning?: string;
  histogram: Histogram;
  /** What the file holds that an export will not. */
  warnings: string[];
  /** The whole original, reduced: for the navigator, and behind the canvas while it pans. */
  overview: Picture;
}

export interface GapPoint {
  iteration: number;
  gap: number;
  seconds: number;
}

export interface PreviewStatus {
  serial: number;
  /** The visible part is solved first, then the whole photo as an export would solve it. */
  stage: 'visible' | 'whole' | 'settled' | 'cancelled' | 'failed';
  /** Of both stages together. */
  fraction: number;
  seconds: number;
  secondsLeft?: number;
  /** The gap at which solving stops. */
  target: number;
  /** The visible part's gaps so far. */
  curve: GapPoint[];
  /** The whole photo's, once settled. */
  certificate?: { gap: number; iterations: number; converged: boolean };
  error?: string;
}

export const failedPreview = (
  { serial, settings }: { serial: number; settings: DenoiseSettings },
  error: string,
): PreviewStatus => ({
  serial,
  stage: 'failed',
  fraction: 0,
  seconds: 0,
  target: targetGap(settings),
  curve: [],
  error,
});

/** One algorithm's run in a comparison. */
export interface SolverRun {
  algorithm: Algorithm;
  state: 'waiting' | 'running' | 'converged' | 'unconverged' | 'cancelled' | 'failed';
  curve: GapPoint[];
  error?: string;
}

/** The most pixels that can be solved as one piece and still repaint without a felt delay. */
export const FOCUS_PIXELS = 1.5e6;

/** The region itself, or its centre where it is large. */
export function focusOf(region: Region): Region {
  const scale = Math.min(1, Math.sqrt(FOCUS_PIXELS / areaOf(region)));
  const [width, height] = [Math.ceil(region.width * scale), Math.ceil(region.height * scale)];
  return {
    x: region.x + ((region.width - width) >> 1),
    y: region.y + ((region.height - height) >> 1),
    width,
    height,
  };
}
