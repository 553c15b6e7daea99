/**
 * The form in which a RAW is interpolated and denoised: white-balanced camera colours, lifted by a pedestal
 * and encoded with the sRGB curve, which is what the pipeline expects of any photo.
 *
 *     code = linearToSrgb((light + pedestal) / (1 + pedestal))
 *
 * Noise in the shadows reaches below black. Clipped there it would have a mean, and a larger one in red and
 * blue, which white balance amplifies: magenta. The pedestal leaves room for all of it.
 */
import type { Region } from '../../../../src-shared/region.ts';
import { linearToSrgb, srgbToLinear } from '../../colour/matrix-profile.ts';
import type { Correction } from './corrections.ts';
import { saturationOf, type SensorNoise } from './levels.ts';
import { PERIOD, phaseOf, type Sensor } from './sensor.ts';

const WHITE = 65535;
/** In deviations of the noisiest colour at black. The curve then bends the noise too little to shift its mean. */
const PEDESTAL_SIGMAS = 8;

/** By the square root of the light, since a table by the light itself would be too coarse near black. */
export const codeTable = (curve: (light: number) => number): Uint16Array =>
  new Uint16Array(WHITE + 1).map((_, i) => Math.round(WHITE * curve((i / WHITE) ** 2)));

/** Clips the light to [0, 1]. */
export const toCode = (table: Uint16Array, light: number): number =>
  light >= 1 ? WHITE : light > 0 ? table[(WHITE * Math.sqrt(light) + 0.5) | 0] : 0;

/** The light of each code. */
export const lightsOfCodes = (pedestal: number): Float32Array =>
  new Float32Array(WHITE + 1).map((_, code) => srgbToLinear(code / WHITE) * (1 + pedestal) - pedestal);

export const pedestalFor = ({ balance }: Sensor, noise: SensorNoise): number =>
  Math.min(1, PEDESTAL_SIGMAS * noise(0) * Math.max(...balance));

/** The sensor's samples as codes; integers are overwritten by them. `origin` is its corner in the whole frame. */
export function toWorkingSpace(
  sensor: Sensor,
  pedestal: number,
  corrections: Correction[],
  origin: Pick<Region, 'x' | 'y'>,
): Uint16Array {
  const { data, width, height, channels, black, colours, balance } = sensor;
  const perRange = 1 / sensor.range;
  // All colours are cut off where the first one saturates, so that burnt-out highlights are neutral.
  const ceiling = data instanceof Uint16Array && channels === 1 ? saturationOf(sensor) : 1;
  const table = codeTable(linearToSrgb);
  const scale = 1 / (1 + pedestal);
  const gains = Float32Array.from(colours, (colour) => balance[colour]);
  const period = PERIOD * channels;
  const result = data instanceof Uint16Array ? data : new Uint16Array(data.length);
  const light = new Float32Array(width * channels);
  for (let y = 0, start = 0; y < height; y++, start += light.length) {
    const first = phaseOf(sensor, 0, y);
    for (let i = 0, phase = 0; i < light.length; i++, phase = phase + 1 < period ? phase + 1 : 0)
      light[i] = (data[start + i] - black[first + phase]) * perRange;
    for (const correct of corrections) correct(light, y, sensor, origin);
    for (let i = 0, phase = 0; i < light.length; i++, phase = phase + 1 < period ? phase + 1 : 0) {
      const balanced = light[i] * gains[first + phase];
      result[start + i] = toCode(table, ((balanced < ceiling ? balanced : ceiling) + pedestal) * scale);
    }
  }
  return result;
}
