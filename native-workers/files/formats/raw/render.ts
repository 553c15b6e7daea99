/** The last step of a RAW's development, after denoising: from the working space to a picture in Adobe RGB. */
import type { Raster } from '../../../../src-shared/raster.ts';
import { ADOBE_RGB } from '../../colour/matrix-profile.ts';
import { toDepth } from '../../pixels/depth.ts';
import { inChunks } from '../../pixels/samples.ts';
import { toCode, lightsOfCodes, codeTable } from './working-space.ts';

/** Nothing in it depends on how bright the scene was. */
export interface Rendering {
  pedestal: number;
  /** From the working space's colours to linear sRGB. */
  toSrgb: number[][];
  /** The camera's own exposure, in stops. */
  baseline: number;
}

const SRGB_TO_ADOBE_RGB = [
  [0.715126, 0.284874, 0],
  [0, 1, 0],
  [0, 0.041162, 0.958838],
];

/** Up to this light the tone curve is straight. It is 203 of 255. */
const KNEE = 0.6;

/** Leaves the knee with a slope of 1, and bends just enough to take `white` to 1. */
function shoulderFor(white: number): (light: number) => number {
  const bend = white > 1 ? 1 / (1 - KNEE) - 1 / (white - KNEE) : 0;
  return (light) =>
    light <= KNEE ? light : Math.min(1, KNEE + (light - KNEE) / (1 + bend * (light - KNEE)));
}

/** `exposure` is in stops. The result is a new raster. */
export type Render = (raster: Raster, exposure: number, signal?: AbortSignal) => Promise<Raster>;

export function renderer({ pedestal, toSrgb, baseline }: Rendering): Render {
  const lights = lightsOfCodes(pedestal);
  const table = codeTable((light) => light ** (1 / ADOBE_RGB.curve));
  const toAdobeRgb = SRGB_TO_ADOBE_RGB.flatMap((row) =>
    [0, 1, 2].map((column) => row.reduce((sum, value, k) => sum + value * toSrgb[k][column], 0)),
  );
  return async (raster, exposure, signal) => {
    const { data: codes } = await toDepth(raster, 16, { hasProfile: true, signal });
    const gain = 2 ** (baseline + exposure);
    const m = Float64Array.from(toAdobeRgb, (value) => gain * value);
    const shoulder = shoulderFor(gain);
    const data = new Uint16Array(codes.length);
    await inChunks(codes.length / 3, 12, signal, (first, last) => {
      for (let i = 3 * first; i < 3 * last; i += 3) {
        const c0 = lights[codes[i]];
        const c1 = lights[codes[i + 1]];
        const c2 = lights[codes[i + 2]];
        let red = m[0] * c0 + m[1] * c1 + m[2] * c2;
        let green = m[3] * c0 + m[4] * c1 + m[5] * c2;
        let blue = m[6] * c0 + m[7] * c1 + m[8] * c2;
        if (red > KNEE || green > KNEE || blue > KNEE) {
          // The middle colour keeps its place between the other two, and so the hue is kept.
          const most = Math.max(red, green, blue);
          const least = Math.min(red, green, blue);
          const floor = shoulder(least);
          const slope = most > least ? (shoulder(most) - floor) / (most - least) : 0;
          red = floor + slope * (red - least);
          green = floor + slope * (green - least);
          blue = floor + slope * (blue - least);
        }
        data[i] = toCode(table, red);
        data[i + 1] = toCode(table, green);
        data[i + 2] = toCode(table, blue);
      }
    });
    return { ...raster, data };
  };
}
