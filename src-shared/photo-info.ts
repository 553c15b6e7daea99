import { byFormat, FORMATS, INPUT_FORMATS, type Depth, type InputFormat } from './formats.ts';
import type { Raster } from './raster.ts';
import type { Size } from './region.ts';

export type { Depth } from './formats.ts';

export const EXTENSIONS = byFormat(INPUT_FORMATS, (format) => FORMATS[format].extensions);

export const PHOTO_EXTENSIONS: readonly string[] = Object.values(EXTENSIONS).flat();

export const FORMAT_NAMES = byFormat(INPUT_FORMATS, (format) => FORMATS[format].name);

/** EXIF's eight ways to turn stored pixels upright; 1 is as stored, and 5 to 8 swap the sides. */
export type Orientation = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

/** How the photo was taken, as far as its EXIF says. The strings are the file's own text. */
export interface Capture {
  camera?: string;
  lens?: string;
  iso?: number;
  exposureSeconds?: number;
  fNumber?: number;
  /** In millimetres. */
  focalLength?: number;
  /** The camera's local time, as `2024-05-17 18:30:00`. */
  takenAt?: string;
}

/** What a file's header says. Width and height are those of the stored pixels, before `orientation`. */
export interface PhotoInfo extends Size, Capture, Pick<Raster, 'space' | 'hasAlpha'> {
  format: InputFormat;
  orientation: Orientation;
  depth: Depth;
  /** Whether the file's compression loses nothing. */
  lossless: boolean;
  /** Absent where the file names no colour space, which is then taken for sRGB. */
  profileName?: string;
  /** Whether it has an HDR gain map, which only a JPEG result keeps. */
  hasGainMap?: true;
  fileBytes: number;
  /** An estimate of the peak memory that exporting this photo needs, in bytes. */
  exportBytes: number;
}

export const uprightSize = ({ width, height, orientation }: Size & Pick<PhotoInfo, 'orientation'>): Size =>
  orientation >= 5 ? { width: height, height: width } : { width, height };
