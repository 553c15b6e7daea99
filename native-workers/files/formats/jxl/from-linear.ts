import type { Raster } from '../../../../src-shared/raster.ts';
import { areaOf } from '../../../../src-shared/region.ts';
import { gamutOf, SRGB_CODES, type CodePoints } from '../../colour/code-points.ts';
import { fromSrgbMatrix } from '../../colour/matrix-profile.ts';
import { toDepth } from '../../pixels/depth.ts';
import { inChunks, type SampleBits } from '../../pixels/samples.ts';

const [DISPLAY_P3, BT_2020] = [12, 9];
/** Lossy coding takes a few samples a little outside the gamut that they were in. */
const STRAY = { light: 0.02, share: 0.001 };
const SAMPLED_PIXELS = 100_000;

function fits(raster: Raster, primaries: number): boolean {
  const { data } = raster;
  const stride = (raster.hasAlpha ? 4 : 3) * Math.ceil(areaOf(raster) / SAMPLED_PIXELS);
  let outside = 0;
  for (const [r, g, b] of fromSrgbMatrix(gamutOf(primaries))) {
    for (let i = 0; i < data.length; i += stride) {
      const light = r * data[i] + g * data[i + 1] + b * data[i + 2];
      if (light < -STRAY.light || light > 1 + STRAY.light) outside++;
    }
  }
  return outside <= (STRAY.share * data.length) / stride;
}

/** Unclipped linear sRGB as integers with sRGB's curve, in the narrowest usual gamut that holds it. Alters `linear`. */
export async function fromLinearSrgb(
  linear: Raster,
  bits: SampleBits,
  signal: AbortSignal | undefined,
): Promise<{ raster: Raster; codePoints: CodePoints }> {
  const { data, space, hasAlpha } = linear;
  const narrower = [SRGB_CODES.primaries, DISPLAY_P3];
  const primaries = narrower.find((gamut) => space === 'grey' || fits(linear, gamut)) ?? BT_2020;
  if (primaries !== SRGB_CODES.primaries) {
    const matrix = fromSrgbMatrix(gamutOf(primaries));
    const channels = hasAlpha ? 4 : 3;
    await inChunks(areaOf(linear), 3 * channels, signal, (from, to) => {
      for (let i = from * channels; i < to * channels; i += channels) {
        const [r, g, b] = [data[i], data[i + 1], data[i + 2]];
        for (let c = 0; c < 3; c++) data[i + c] = matrix[c][0] * r + matrix[c][1] * g + matrix[c][2] * b;
      }
    });
  }
  const raster = await toDepth(linear, bits, { hasProfile: false, signal });
  return { raster, codePoints: { ...SRGB_CODES, primaries } };
}
