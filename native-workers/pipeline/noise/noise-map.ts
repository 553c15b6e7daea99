/** How noise varies from place to place, beyond what brightness explains. */
import type { Noise, NoiseMap } from '../../../src-shared/noise.ts';
import { interpolate } from '../curve.ts';
import { dilated, eroded, gridOf, pairVariance, stepsApart } from './block-grid.ts';
import { CHROMA, LUMA, type Blocks } from './blocks.ts';

/** Between these factors on the expected noise, a difference may be chance, and is ignored. */
const EVEN = { from: 0.6, to: 1.2 };
/** Fainter chroma noise than this, in its second octave, is drowned by the colour in texture. */
const TELLING_CHROMA = 2 / 255;
/** An area that counts as noisier is at least a fifth of the photo across. */
const WIDE_RADIUS = 0.1;

/** Nothing where the noise is even. */
export function noiseMapOf(blocks: Blocks, luma: Noise, chroma: Noise): NoiseMap | undefined {
  const { lefts, tops, width, height } = blocks.survey;
  const expected = (noise: Noise, block: number, octave: number): number =>
    (noise.byScale[octave] * interpolate(noise.byBrightness, blocks.brightness(block))) ** 2;
  const expectedFine = (noise: Noise, block: number): number =>
    expected(noise, block, 0) + expected(noise, block, 1);
  const apart = stepsApart(blocks);

  // An opening takes text and edges out of a clean area. Dilating further keeps the rim of a noisy area whole.
  const energies = gridOf(
    blocks,
    (block) => pairVariance(blocks, block) / (expectedFine(luma, block) + expectedFine(chroma, block)),
  );
  const atMost = dilated(blocks, eroded(blocks, energies, apart), 2 * apart);

  // Texture also raises a block. So more noise must show in luma and chroma alike, and all over a wide area.
  const inEach = gridOf(blocks, (block) =>
    Math.min(
      blocks.variance(block, LUMA, 0) / expected(luma, block, 0),
      (blocks.variance(block, CHROMA, 0) + blocks.variance(block, CHROMA, 1)) / expectedFine(chroma, block),
    ),
  );
  const wide = Math.max(2 * apart, Math.round(Math.sqrt(energies.length) * WIDE_RADIUS));
  const atLeast = dilated(blocks, eroded(blocks, inEach, wide), wide);

  const factors = Array.from(atMost, (ratio, block) => {
    if (Math.sqrt(ratio) < EVEN.from) return Math.sqrt(ratio) / EVEN.from;
    return chroma.byScale[1] > TELLING_CHROMA && atLeast[block] > EVEN.to ** 2
      ? Math.sqrt(atLeast[block]) / EVEN.to
      : 1;
  });
  if (factors.every((factor) => Math.abs(factor - 1) < 0.1)) return undefined;
  return {
    columns: lefts.map((left) => left + (width - 1) / 2),
    rows: tops.map((top) => top + (height - 1) / 2),
    factors,
  };
}
