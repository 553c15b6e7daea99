/** From the noise and the sliders to the solver's α and λ. */
import { between, coarseness, noiseFor, type Noise, type NoiseProfile } from './noise.ts';
import { refines, type DenoiseSettings } from './settings.ts';

export interface Strength {
  /** Its value in a flat area of typical brightness. */
  alpha: number;
  /** 0 for plain TV. */
  lambda: number;
}

export type Look = Pick<
  DenoiseSettings,
  | 'model'
  | 'strength'
  | 'luminance'
  | 'colour'
  | 'smoothness'
  | 'colourMode'
  | 'alpha'
  | 'lambda'
  | 'refine'
  | 'noise'
>;

/** α over the noise level, and Huber's λ: for a solve that is the result, and for one that guides the refinement. */
const AUTOMATIC = {
  alone: {
    luma: { alpha: { white: 1.05, coarse: 1.3 }, lambda: { white: 0.12, coarse: 0.12 } },
    chroma: { alpha: { white: 1.4, coarse: 2.6 }, lambda: { white: 0.02, coarse: 0.02 } },
    coupled: { alpha: { white: 1.6, coarse: 2 }, lambda: { white: 0.12, coarse: 0.12 } },
  },
  guide: {
    luma: { alpha: { white: 1.35, coarse: 0.8 }, lambda: { white: 0.07, coarse: 0.12 } },
    chroma: { alpha: { white: 1.7, coarse: 2.1 }, lambda: { white: 0.01, coarse: 0.01 } },
    coupled: { alpha: { white: 2, coarse: 2 }, lambda: { white: 0.12, coarse: 0.3 } },
  },
};

/** α and λ as the solver gets them. Where luma and chroma are not solved apart, both hold the one pair. */
export function strengthsFor(look: Look, measured: NoiseProfile): { luma: Strength; chroma: Strength } {
  const strength = (kind: keyof typeof AUTOMATIC.alone, noise: Noise, slider: number): Strength => {
    const automatic = AUTOMATIC[refines(look) ? 'guide' : 'alone'][kind];
    const lambda = between(automatic.lambda, coarseness(noise));
    const times = look.strength * slider;
    const alpha =
      look.alpha === 'auto' ? noise.level * between(automatic.alpha, coarseness(noise)) : look.alpha;
    // In faint gradients Huber smooths by 1/λ whatever α is. So a stronger setting lowers λ too, where no
    // refinement follows to do the rest.
    const automaticLambda = (lambda * look.smoothness) / (refines(look) ? 1 : Math.max(1, times));
    return {
      alpha: alpha * times,
      lambda: look.model === 'tv' ? 0 : look.lambda === 'auto' ? automaticLambda : look.lambda,
    };
  };
  const { luma, chroma } = noiseFor(look, measured);
  if (look.colourMode === 'luma-chroma') {
    return { luma: strength('luma', luma, look.luminance), chroma: strength('chroma', chroma, look.colour) };
  }
  const inEachChannel = { ...luma, level: Math.sqrt((luma.level ** 2 + 2 * chroma.level ** 2) / 3) };
  const both = strength(look.colourMode === 'coupled' ? 'coupled' : 'luma', inEachChannel, look.luminance);
  return { luma: both, chroma: both };
}
