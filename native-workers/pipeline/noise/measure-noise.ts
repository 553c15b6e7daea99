/** Tells a photo's noise from its texture. Noise is the floor under every block; texture only ever adds to it. */
import { availableParallelism } from 'node:os';
import type { Noise, NoiseProfile } from '../../../src-shared/noise.ts';
import type { Raster } from '../../../src-shared/raster.ts';
import { areaOf, wholeOf } from '../../../src-shared/region.ts';
import { believed, coarseShare, fineCeiling } from './believed-noise.ts';
import { BLOCK_SIDE, OCTAVES, planSurvey, plainSurvey, RECORD } from './block-survey.ts';
import { brightnessCurve, KNOTS, type Reading } from './brightness-curve.ts';
import { CHROMA, FlatBlocks, LUMA, type Part } from './flat-blocks.ts';
import { compiled } from '../stage.ts';

/** The shares of the blocks of one brightness that count as its flattest, and as flat. */
const FLATTEST = 0.04;
const FLAT = 0.3;

/** The most that luma noise's variance grows into each octave. Texture's grows fourfold. */
const LUMA_GROWTH = [Infinity, Infinity, 5, 1.5];

/** Chroma this faint in its finest octave holds only the rounding to 8 bits. */
const ROUNDING_VARIANCE = 0.5 / 255 ** 2;

interface SpectralReading extends Reading {
  variances: number[];
  /** The level of the flattest blocks over that of the flat ones, in the two finest octaves. */
  fineAgreement: number;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/**
 * TV removes noise n once α bounds the dual field ∇Δ⁻¹n, and every octave adds to that field's variance in
 * proportion to its own. So the octaves count equally, however few coefficients they have.
 */
const levelOf = (variances: number[]): number => Math.sqrt(sum(variances) / OCTAVES);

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
    const ranking = blocks.around(knot / (KNOTS - 1), 0.75 / (KNOTS - 1));
    const count = ranking[0].length;
    const flat = clean(blocks.spectrum(ranking, Math.max(8, count * FLAT), part));
    const flattest = clean(blocks.spectrum(ranking, Math.max(4, count * FLATTEST), part));
    // Where there is only noise the two agree. Where they do not, the flattest still have some texture.
    const agreement = Math.min(1, levelOf(flattest) / levelOf(flat));
    // Chroma has little texture, and compression empties some of its blocks, so its flattest would mislead.
    const [variances, discount] = part === LUMA ? [flattest, Math.sqrt(agreement)] : [flat, 1];
    const level = levelOf(variances) * discount;
    const enough = count >= Math.min(8, blocks.ranking[0].length / KNOTS);
    const trust = enough && level > 0 ? (count / (count + 30)) * agreement ** 2 : 0;
    const fineAgreement = Math.sqrt((flattest[0] + flattest[1]) / (flat[0] + flat[1]));
    return { knot, level, trust, count, variances, fineAgreement };
  }).filter(({ trust }) => trust > 0);
}

const silence = (): Noise => ({
  level: 0,
  byScale: Array<number>(OCTAVES).fill(0),
  byBrightness: Array<number>(KNOTS).fill(1),
});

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
      (_, octave) => level * Math.sqrt(mean(({ variances }) => variances[octave] / levelOf(variances) ** 2)),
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

/** Reads at most about half a megapixel, always the same one. */
export function measureNoise(raster: Raster): NoiseProfile {
  if (areaOf(raster) < BLOCK_SIDE ** 2) return { luma: silence(), chroma: silence() };
  const survey = planSurvey(raster);
  const count = survey.lefts.length * survey.tops.length;
  const records = new Float32Array(count * RECORD.length);
  void compiled('survey', plainSurvey)({ raster, survey, records }, wholeOf(raster), availableParallelism());
  const blocks = new FlatBlocks(survey, records);
  const chroma = noiseFrom(readingsOf(blocks, CHROMA));
  const readings = readingsOf(blocks, LUMA, (variances) => withoutTexture(variances, chroma));
  const luma = noiseFrom(readings);
  const overlap = Math.max(1, (count * BLOCK_SIDE ** 2) / areaOf(raster));
  const share = coarseShare(luma, bestAgreement(readings, luma, overlap));
  const scale = Math.min(1, fineCeiling(raster, survey, blocks.ranking[0]) / luma.byScale[0]);
  // Grey stored as colour leaves only rounding in the chroma planes.
  const hasColour = chroma.level > luma.level * 1e-3;
  return {
    luma: believed(luma, share, scale),
    chroma: hasColour ? believed(chroma, share, scale) : silence(),
  };
}
