/** From the noise's four octaves to the variance of each DCT coefficient of a patch. */
import { between, coarseness, correlation, type Noise } from '../../../src-shared/noise.ts';
import { PATCH, PATCH_AREA } from './transforms.ts';

/** The middle of each octave, as a frequency of the survey's DCT, which is twice as wide as a patch. */
const CENTRES = [13, 6.7, 3.4, 1.8];

/** Below the coarsest octave, chroma noise goes on rising at this share of its last slope, down to this frequency. */
const BLOTCHES = { slope: 0.5, lowest: 0.5 };

/**
 * Factors on the measured deviation, for white and for coarse noise. A camera that has smoothed its noise leaves more
 * than flat areas show, above all in the finer octaves: so the factor also grows with frequency, by the power `tilt`.
 */
const FACTORS = {
  luma: { white: 1.3, coarse: 1.9, tilt: { white: 0.1, coarse: 0.65 } },
  chroma: { white: 1, coarse: 0.85, tilt: { white: 0.2, coarse: 0.2 } },
};
/** Overlapping patches share correlated noise, so a group averages less of it away. */
const CORRELATED = 1.2;
const PIVOTS = { luma: 6, chroma: 3 };

/** Straight lines between the octaves, on logarithmic axes. */
function deviationAt({ byScale }: Noise, frequency: number, beyond: number): number {
  const place = Math.min(CENTRES[0], Math.max(frequency, BLOTCHES.lowest));
  const finer = Math.min(
    CENTRES.length - 2,
    CENTRES.findLastIndex((centre) => centre >= place),
  );
  const along = Math.log(CENTRES[finer] / place) / Math.log(CENTRES[finer] / CENTRES[finer + 1]);
  const [from, to] = [byScale[finer], byScale[finer + 1]];
  if (along <= 1) return from ** (1 - along) * to ** along;
  return to * Math.max(1, Math.min(4, to / from || 1)) ** (beyond * (along - 1));
}

/** In a photo that has been halved `scale` times. Each halving keeps the lower frequencies, and averages four pixels. */
export function variancesOf(
  profile: Record<'luma' | 'chroma', Noise>,
  part: 'luma' | 'chroma',
  scale: number,
): number[] {
  const [factor, tilt] = [FACTORS[part], FACTORS[part].tilt].map((range) =>
    between(range, coarseness(profile.luma)),
  );
  return Array.from({ length: PATCH_AREA }, (_, at) => {
    const frequency = (2 * Math.hypot(at % PATCH, Math.floor(at / PATCH)) || 1) / 2 ** scale;
    const deviation = deviationAt(profile[part], frequency, part === 'chroma' ? BLOTCHES.slope : 0);
    return (
      (factor * CORRELATED ** correlation(profile.luma) * (frequency / PIVOTS[part]) ** tilt * deviation) **
        2 /
      4 ** scale
    );
  });
}
