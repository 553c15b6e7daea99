/** Where a picture has no flat area, as in foliage or an icon, even its flattest blocks are not all noise. */
import type { Noise } from '../../../src-shared/noise.ts';
import type { Raster } from '../../../src-shared/raster.ts';
import type { Survey } from './block-survey.ts';
import { Pixels } from '../pixels.ts';
import { clamp } from '../planes.ts';
import { quantile } from './statistics.ts';

/** The deviation of the texture that a photo's flat areas may still hold, in the finest octave and in the others. */
const FLAT_TEXTURE = { fine: 3.5 / 255, coarse: 4.5 / 255 };
/** Noise alone agrees no better than this, because it varies with brightness. */
const FULL_AGREEMENT = 0.95;

/**
 * The share of the variance above the finest octave's that counts as noise. `agreement` is the deviation of the
 * flattest blocks over that of the flat ones, where it is best. Noise n under texture t gives n/√(n² + t²), so
 * poor agreement rules out strong noise.
 */
export function coarseShare({ level, byScale: [fine] }: Noise, agreement: number): number {
  const room = FULL_AGREEMENT ** 2 - agreement ** 2;
  const excess = level ** 2 - fine ** 2;
  return room > 0 && excess > 0 ? Math.min(1, (FLAT_TEXTURE.coarse * agreement) ** 2 / room / excess) : 1;
}

/** From 0 to 1, as the value goes through that range. */
const along = ({ from, to }: { from: number; to: number }, value: number): number =>
  clamp((value - from) / (to - from), 0, 1);

/** Below the first agreement the flattest blocks are texture, and above the second they are noise. */
const CREDIBLE = { from: 0.87, to: 0.95 };
/** Texture in a JPEG is coarse, so a coarse reading has to agree better by up to this much. */
const COARSE_HANDICAP = 0.1;
/** Texture is seldom as strong in the finest octave as in the next. A reading that is may agree less well. */
const WHITE = { from: 1.55, to: 1.2, allowance: 0.05 };
/** Some ways of demosaicing leave little colour in noise. So where blocks agree this well, more of it counts. */
const EVEN = { from: 0.94, to: 0.97, bonus: 0.65 };
/** A camera that smooths its noise leaves the finest octave faint. */
const FAINT = { from: 8 / 255, to: 4 / 255 };

/** Of luma as it was read, before any limit. */
interface Evidence {
  agreement: number;
  /** From 0 to 1, that the noise is coarse. */
  coarse: number;
  /** The second octave's deviation over the finest's. */
  rise: number;
}

/**
 * The share of the luma noise's deviation that counts. A sensor's noise has as much colour as brightness, unless the
 * camera has smoothed it. What is sharp and grey is texture or film grain, and counts only where it is even and strong.
 */
export function greyShare(luma: Noise, { byScale: chroma }: Noise, evidence: Evidence): number {
  const [fine] = luma.byScale;
  const { agreement, coarse, rise } = evidence;
  const matchedInColour = Math.max(chroma[0], chroma[2] / 2) / fine;
  const smoothed = 3 * coarse * along(FAINT, fine);
  const aboveTexture = Math.sqrt(Math.max(0, 1 - (FLAT_TEXTURE.fine / fine) ** 2));
  const leeway = WHITE.allowance * along(WHITE, rise) - COARSE_HANDICAP * coarse;
  const asGrain = aboveTexture * along(CREDIBLE, agreement + leeway);
  const share = Math.max(matchedInColour, smoothed, asGrain) * (1 + EVEN.bonus * along(EVEN, agreement));
  return fine > 0 ? Math.min(1, share) : 1;
}

const PROBED_BLOCKS = 48;
/** Of the magnitude of a standard normal variable. */
const MEDIAN = 0.6745;
/** Demosaicing and compression weaken diagonal differences most, and rounding may empty them. */
const ALLOWANCE = { factor: 2.5, floor: 3 / 255 };

const from = (start: number, length: number): number[] => Array.from({ length }, (_, at) => start + at);
const everyThird = (places: number[]): number[] => places.filter((_, at) => at % 3 === 0);

/**
 * The most that luma noise can be in the finest octave. Noise is in every pixel, while edges are in few, so it
 * cannot be far above the median of the diagonal differences. `blocks` are those that can tell of noise.
 */
export function fineCeiling(raster: Raster, survey: Survey, blocks: number[]): number {
  const { lefts, tops, width, height, luma } = survey;
  if (width < 2 || height < 2) return Infinity;
  const pixels = new Pixels(raster);
  const at = (x: number, y: number): number => pixels.along(luma.direction, x, y);
  const differences: number[] = [];
  for (let place = 0; place < blocks.length; place += Math.ceil(blocks.length / PROBED_BLOCKS)) {
    const [left, top] = [lefts[blocks[place] % lefts.length], tops[Math.floor(blocks[place] / lefts.length)]];
    const [xs, ys] = [from(left, width), from(top, height)];
    // In a photo that was enlarged by repeating pixels, only some columns and rows differ from the next.
    const columns = xs.slice(0, -1).filter((x) => ys.some((y) => at(x, y) !== at(x + 1, y)));
    const rows = ys.slice(0, -1).filter((y) => xs.some((x) => at(x, y) !== at(x, y + 1)));
    for (const y of everyThird(rows))
      for (const x of everyThird(columns))
        differences.push(Math.abs(at(x + 1, y + 1) - at(x, y + 1) - at(x + 1, y) + at(x, y)) / 2);
  }
  return ALLOWANCE.floor + (ALLOWANCE.factor * quantile(differences, 0.5)) / MEDIAN;
}

/** With that share of the variance that exceeds the finest octave's. */
export function withCoarseShare(noise: Noise, share: number): Noise {
  const [fine] = noise.byScale;
  const reduced = (deviation: number): number => Math.sqrt(fine ** 2 + share * (deviation ** 2 - fine ** 2));
  return { ...noise, level: reduced(noise.level), byScale: noise.byScale.map(reduced) };
}
