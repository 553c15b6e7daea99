/** Reads the noise at each brightness. Noise is the floor under every block; texture only ever adds to it. */
import { evenNoise, KNOTS, levelOf, OCTAVES, type Noise } from '../../../src-shared/noise.ts';
import { CHROMA, LUMA, type Part } from './blocks.ts';
import { brightnessCurve, type Reading } from './brightness-curve.ts';
import type { FlatBlocks } from './flat-blocks.ts';
import { sum } from './statistics.ts';

/** The shares of the blocks of one brightness that count as its flattest, and as flat. */
const SHARES = { flattest: 0.04, flat: 0.3 };

/** The most that luma noise's variance grows into each octave. Texture's grows fourfold. */
const LUMA_GROWTH = [Infinity, Infinity, 3, 1.8];

/** Chroma this faint in its finest octave holds only the rounding to 8 bits. */
const ROUNDING_VARIANCE = 0.5 / 255 ** 2;

interface SpectralReading extends Reading {
  variances: number[];
  /** The level of the flattest blocks over that of the flat ones, in the two finest octaves. */
  fineAgreement: number;
}

const levelOfVariances = (variances: number[]): number => levelOf(variances.map(Math.sqrt));

/** Takes out what cannot be luma noise: it levels off at coarse scales, and is never coarser than chroma's. */
function withoutTexture(variances: number[], chroma: Noise): number[] {
  const chromaFine = chroma.byScale[0] ** 2;
  const kept = [variances[0]];
  for (let octave = 1; octave < OCTAVES; octave++) {
    const likeChroma =
      chromaFine > ROUNDING_VARIANCE
        ? kept[0] * Math.max(1, chroma.byScale[octave] ** 2 / chromaFine)
        : Infinity;
    kept.push(Math.min(variances[octave], likeChroma, kept[octave - 1] * LUMA_GROWTH[octave] || Infinity));
  }
  return kept;
}

function readingsOf(
  blocks: FlatBlocks,
  part: Part,
  clean = (variances: number[]) => variances,
): SpectralReading[] {
  return Array.from({ length: KNOTS }, (_, knot) => {
    const near = blocks.around(knot / (KNOTS - 1), 0.75 / (KNOTS - 1));
    const { count } = near;
    const flat = clean(near.spectrum(Math.max(8, count * SHARES.flat), part));
    const flattest = clean(near.spectrum(Math.max(4, count * SHARES.flattest), part));
    // Where there is only noise the two agree. Where they do not, the flattest still have some texture.
    const agreement = Math.min(1, levelOfVariances(flattest) / levelOfVariances(flat));
    // Compression empties some blocks of their chroma, so its flattest mislead unless it is white.
    const isWhite = flat[0] > 2 * ROUNDING_VARIANCE && flat[1] < 2 * flat[0];
    const variances = part === LUMA || isWhite ? flattest : flat;
    const level = levelOfVariances(variances) * (part === LUMA ? Math.sqrt(agreement) : 1);
    const enough = count >= Math.min(8, blocks.count / KNOTS);
    const trust = enough && level > 0 ? (count / (count + 30)) * agreement ** 2 : 0;
    const fineAgreement = Math.sqrt((flattest[0] + flattest[1]) / (flat[0] + flat[1]));
    return { knot, level, trust, count, variances, fineAgreement };
  }).filter(({ trust }) => trust > 0);
}

export const silence = (): Noise => evenNoise(Array<number>(OCTAVES).fill(0));

function noiseFrom(readings: SpectralReading[]): Noise {
  if (readings.length === 0) return silence();
  const mean = (value: (reading: SpectralReading) => number): number =>
    sum(readings.map((reading) => reading.trust * reading.count * value(reading))) /
    sum(readings.map(({ trust, count }) => trust * count));
  const curve = brightnessCurve(readings);
  const level = mean(({ knot }) => curve[knot]);
  return {
    level,
    byScale: readings[0].variances.map(
      (_, octave) =>
        level * Math.sqrt(mean(({ variances }) => variances[octave] / levelOfVariances(variances) ** 2)),
    ),
    byBrightness: curve.map((each) => each / level),
  };
}

/**
 * Of the readings that the brightness curve has not already found to be texture. A few blocks may agree by chance,
 * and more so where `overlap` of them cover each pixel.
 */
function bestAgreement(readings: SpectralReading[], { level, byBrightness }: Noise, overlap: number): number {
  const telling = readings.filter((reading) => reading.level < 2 * level * byBrightness[reading.knot]);
  const discounted = ({ fineAgreement, count }: SpectralReading): number =>
    Math.min(1, fineAgreement) * (1 - (2 * overlap) / count) || 0;
  return Math.max(0, ...telling.map(discounted));
}

/** `agreement` says how alike the flat blocks are: near 1 where they hold only noise. */
export function readNoise(
  blocks: FlatBlocks,
  overlap: number,
): { luma: Noise; chroma: Noise; agreement: number } {
  const chroma = noiseFrom(readingsOf(blocks, CHROMA));
  const readings = readingsOf(blocks, LUMA, (variances) => withoutTexture(variances, chroma));
  const luma = noiseFrom(readings);
  // Grey stored as colour leaves only rounding in the chroma planes.
  const hasColour = chroma.level > luma.level * 1e-3;
  return { luma, chroma: hasColour ? chroma : silence(), agreement: bestAgreement(readings, luma, overlap) };
}
