/** What was measured in a photo, and what the user's settings make of it. */
import type { DenoiseSettings } from './settings.ts';

export const OCTAVES = 4;
/** Evenly spaced brightnesses, black to white. */
export const KNOTS = 9;

/** The noise of luma or of chroma, as deviations in one plane of the colour basis, whose range is 1. */
export interface Noise {
  /** The headline figure: the deviation of the white noise that needs the same strength. */
  level: number;
  /** The deviation in each octave, fine to coarse. White noise has the same in each. */
  byScale: number[];
  /** Factors on `level` at the knots. */
  byBrightness: number[];
}

/** For samples that do not use their format's range as an ordinary photo does. Full scale is 1. */
export interface SampleScale {
  black: number;
  /** From black to white. */
  range: number;
  /** For each channel, the factor that makes it as noisy as the noisiest. */
  gains: number[];
  /** For each channel, how much of the range it uses. */
  signals: number[];
}

/** Factors on the noise, row by row, at the crossings of evenly spaced columns and rows of the photo. */
export interface NoiseMap {
  columns: number[];
  rows: number[];
  factors: number[];
}

export interface NoiseProfile {
  luma: Noise;
  /** Its level is 0 in a grey photo. */
  chroma: Noise;
  scale?: SampleScale;
  /** Where some areas are cleaner than others. */
  map?: NoiseMap;
  /** Whether it is strewn with hot or dead pixels. */
  hasImpulses?: boolean;
  /** Where no noise was found, or it could not be told from texture. */
  doubt?: 'none' | 'unsure';
}

/**
 * TV removes noise n once α bounds the dual field ∇Δ⁻¹n, and every octave adds to that field's variance in
 * proportion to its own. So the octaves count equally, however few coefficients they have.
 */
export const levelOf = (byScale: number[]): number => Math.hypot(...byScale) / Math.sqrt(OCTAVES);

/** The same at every brightness. */
export const evenNoise = (byScale: number[]): Noise => ({
  level: levelOf(byScale),
  byScale,
  byBrightness: Array<number>(KNOTS).fill(1),
});

/** Each octave's share of all frequencies. */
const OCTAVE_SHARES = [0.73, 0.19, 0.06, 0.02];

/** The deviation of single pixels. */
export const pixelDeviation = ({ byScale }: Noise): number =>
  Math.sqrt(byScale.reduce((sum, deviation, octave) => sum + OCTAVE_SHARES[octave] * deviation ** 2, 0));

/**
 * From 0 for white noise to 1 for noise whose finest octave the camera has already removed. Cameras do that
 * most in flat areas, where we measure, so such noise is stronger in the rest of the photo than it seems.
 */
export function coarseness({ byScale: [fine, next] }: Noise): number {
  return fine > 0 ? Math.min(1, Math.max(0, Math.log2(next / fine) - 0.5)) : 0;
}

/** From 0 for white noise to 1 where neighbouring pixels share their noise, as they do after any demosaicing. */
export function correlation({ byScale: [fine, next] }: Noise): number {
  return fine > 0 ? Math.min(1, Math.max(0, (next / fine - 1.15) / 0.2)) : 0;
}

/** A constant that has one value for white noise, and another for coarse noise. */
export const between = ({ white, coarse }: { white: number; coarse: number }, coarseness: number): number =>
  white + (coarse - white) * coarseness;

/** In each octave, the noise that is assumed at high strengths where none could be measured. */
const ASSUMED = [2, 3, 4, 4].map((levels) => levels / 255);

type Choices = Pick<DenoiseSettings, 'noise' | 'alpha' | 'strength' | 'luminance' | 'colour'>;

/** The noise to work with. One that the user gave owes nothing to this photo's, so a series is treated evenly. */
export function noiseFor(choices: Choices, measured: NoiseProfile): NoiseProfile {
  const { noise, alpha, strength } = choices;
  const { luma, chroma, scale, hasImpulses, doubt } = measured;
  const range = scale?.range ?? 1;
  if (alpha !== 'auto') {
    // A raw α is for samples on their format's own scale.
    const unscaled = (own: Noise) => (range === 1 ? own : evenNoise(own.byScale.map((each) => each * range)));
    return { luma: unscaled(luma), chroma: unscaled(chroma) };
  }
  if (noise !== 'auto') {
    const given = (part: 'luma' | 'chroma'): Noise => {
      const levels = typeof noise === 'number' ? Array<number>(OCTAVES).fill(noise) : noise[part];
      return evenNoise(levels.map((level) => level / 255 / range));
    };
    return { luma: given('luma'), chroma: given('chroma'), scale, hasImpulses };
  }
  if (!doubt) return measured;
  const raised = (own: Noise, slider: number): Noise => {
    const share = 1 - 1 / Math.max(1, strength * slider);
    const byScale = own.byScale.map((deviation, octave) => Math.max(deviation, share * ASSUMED[octave]));
    return { ...own, byScale, level: levelOf(byScale) };
  };
  return { ...measured, luma: raised(luma, choices.luminance), chroma: raised(chroma, choices.colour) };
}

/** Standard deviations in 8-bit levels of the file, as the `noise` setting takes them. */
export interface NoiseReport {
  luma: number;
  chroma: number;
}

export const inLevels = (deviation: number, { scale }: Pick<NoiseProfile, 'scale'>): number =>
  Number((255 * deviation * (scale?.range ?? 1)).toPrecision(3));

export const reportOf = (profile: NoiseProfile): NoiseReport => ({
  luma: inLevels(profile.luma.level, profile),
  chroma: inLevels(profile.chroma.level, profile),
});

const DOUBTS = {
  none: 'No noise was found.',
  unsure: 'The noise could not be told from texture.',
};

export const noiseWarning = ({ doubt }: NoiseProfile): string | undefined =>
  doubt && `${DOUBTS[doubt]} If the photo looks noisy, raise Strength or give the noise level by hand.`;
