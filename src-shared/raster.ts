/** Pixels as their file holds them: in their own colour space, before any EXIF rotation. */
export interface Raster {
  /** Interleaved and row-major. Integers span their type's range; floats are nominally in [0, 1]. */
  data: Uint8Array | Uint16Array | Float32Array;
  width: number;
  height: number;
  /** In `lab`, a and b are offset so that neutral is half the range. In `cmyk`, 0 is no ink. */
  space: 'grey' | 'rgb' | 'cmyk' | 'lab';
  /** Whether a last channel holds opacity. Colour is never premultiplied by it. */
  hasAlpha: boolean;
  /**
   * The exponent that roughly takes samples to light: 1 for linear data and for curves that are no power.
   * Absent where the file does not say; integers are then taken for 2.2, and floats for 1.
   */
  gamma?: number;
}

const COLOUR_CHANNELS = { grey: 1, rgb: 3, lab: 3, cmyk: 4 } as const;

export const colourChannels = ({ space }: Pick<Raster, 'space'>): number => COLOUR_CHANNELS[space];

export const channelCount = (raster: Pick<Raster, 'space' | 'hasAlpha'>): number =>
  colourChannels(raster) + Number(raster.hasAlpha);

/** The sample value that stands for 1. */
export function fullScale({ data }: Pick<Raster, 'data'>): number {
  if (data instanceof Float32Array) return 1;
  return data instanceof Uint16Array ? 65535 : 255;
}
