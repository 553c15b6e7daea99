/** Tells a photo's noise from its texture. docs/quality.md explains the steps. */
import { coarseness, inLevels, levelOf, type Noise, type NoiseProfile } from '../../../src-shared/noise.ts';
import type { Raster } from '../../../src-shared/raster.ts';
import { areaOf, intersect, wholeOf, type Region } from '../../../src-shared/region.ts';
import type { DenoiseSettings } from '../../../src-shared/settings.ts';
import { basisFor } from '../colour-basis.ts';
import { clamp } from '../planes.ts';
import { BLOCK_SIDE, planSurvey } from './block-survey.ts';
import { Blocks, CHROMA, LUMA } from './blocks.ts';
import { FlatBlocks } from './flat-blocks.ts';
import { noiseMapOf } from './noise-map.ts';
import { isPatchy, noisyArea } from './noisy-area.ts';
import { readNoise, silence } from './readings.ts';
import { sampleScaleOf } from './sample-scale.ts';
import { coarseShare, fineCeiling, greyShare, withCoarseShare } from './texture-limits.ts';

/**
 * A camera's smoothing and its JPEG leave faint noise least of all in flat areas, and what reads as strong is partly
 * texture. So the level of coarse noise is drawn towards a typical one, by this power, within this range.
 */
const SMOOTHED = { typical: 7.5 / 255, pull: 0.7, from: 2.5 / 255, to: 16 / 255 };

/** Where the limits for texture leave less than this of what was read, the estimate is unsure. */
const LEAST_CONFIRMED = 0.6;

/** Sharp glints and specks of a clean photo are rarer than this. */
const LEAST_IMPULSES = 4e-4;

const times = (noise: Noise, factor: number): Noise => ({
  ...noise,
  level: factor * noise.level,
  byScale: noise.byScale.map((deviation) => factor * deviation),
});

const towardsTypical = (noise: Noise, coarse: number): Noise =>
  times(
    noise,
    (SMOOTHED.typical / clamp(noise.level, SMOOTHED.from, SMOOTHED.to)) ** (SMOOTHED.pull * coarse ** 2),
  );

/** Texture alone makes the last rise of a spectrum up to this much steeper than the one before it. */
const USUAL_UPTURN = 1.25;

/** A block shows only the rim of a wide colour blotch. So where the spectrum turns up at its end, there is more beyond. */
function withBlotches(chroma: Noise): Noise {
  const [, second, third, last] = chroma.byScale;
  const upturn = last / third / (third / second) || 1;
  const byScale = chroma.byScale.with(-1, last * clamp((upturn / USUAL_UPTURN) ** 2, 1, 2.3));
  return { ...chroma, byScale, level: chroma.level * (levelOf(byScale) / levelOf(chroma.byScale) || 1) };
}

/** Reads at most about a megapixel, always the same one. */
export function measureNoise(raster: Raster): NoiseProfile {
  const scale = sampleScaleOf(raster);
  const none: NoiseProfile = { luma: silence(), chroma: silence(), scale, doubt: 'none' };
  if (areaOf(raster) < BLOCK_SIDE ** 2) return none;
  const survey = planSurvey(raster, basisFor(raster.space, 'luma-chroma', scale));
  const blocks = new Blocks(raster, survey);
  const area = noisyArea(blocks);
  if (isPatchy(blocks, area)) return none;
  const overlap = Math.max(1, (blocks.kinds.length * BLOCK_SIDE ** 2) / areaOf(raster));
  const { agreement, ...read } = readNoise(FlatBlocks.among(blocks, area), overlap);
  if (read.luma.level + read.chroma.level === 0) return none;

  const share = coarseShare(read.luma, agreement);
  const ceiling = Math.min(1, fineCeiling(raster, survey, area) / read.luma.byScale[0]);
  const [limited, chroma] = [read.luma, read.chroma].map((noise) =>
    times(withCoarseShare(noise, share), ceiling),
  );
  const [fine, next] = read.luma.byScale;
  const evidence = { agreement, coarse: share * coarseness(read.luma), rise: next / fine };
  const luma = chroma.level > 0 ? times(limited, greyShare(limited, chroma, evidence)) : limited;
  return {
    luma: towardsTypical(luma, coarseness(luma)),
    chroma: towardsTypical(withBlotches(chroma), coarseness(luma)),
    scale,
    map: noiseMapOf(blocks, luma, chroma),
    hasImpulses: blocks.impulseShare() > LEAST_IMPULSES,
    doubt: luma.level < read.luma.level * LEAST_CONFIRMED ? 'unsure' : undefined,
  };
}

/** A value for the `noise` setting, from a flat area that the user chose. All but its slope counts as noise. */
export function noiseInRegion(raster: Raster, region: Region): Extract<DenoiseSettings['noise'], object> {
  const box = intersect(region, wholeOf(raster));
  if (Math.min(box.width, box.height) < BLOCK_SIDE)
    throw new RangeError(`The box must be at least ${BLOCK_SIDE} pixels wide and high.`);
  const scale = sampleScaleOf(raster);
  const blocks = new Blocks(raster, planSurvey(raster, basisFor(raster.space, 'luma-chroma', scale), box));
  const usable = [...blocks.kinds.keys()].filter((block) => blocks.kinds[block] !== 'unknown');
  if (usable.length === 0) throw new RangeError('The box holds only black, white or transparent pixels.');
  // The flatter half, so that an edge which strays into the box does no harm.
  const flat = FlatBlocks.among(blocks, usable);
  const [luma, chroma] = ([LUMA, CHROMA] as const).map((part) =>
    flat
      .spectrum(Math.ceil(usable.length / 2), part)
      .map((variance) => inLevels(Math.sqrt(variance), { scale })),
  );
  return { luma, chroma };
}
