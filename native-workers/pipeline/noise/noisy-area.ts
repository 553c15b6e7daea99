/** Sets aside what is much cleaner than the rest of a photo, such as a frame or a blurred background. */
import { eroded, gridOf, pairVariance, stepsApart } from './block-grid.ts';
import { CHROMA, LUMA, type Blocks } from './blocks.ts';
import { FlatBlocks } from './flat-blocks.ts';
import { quantile } from './statistics.ts';

const AREA = {
  /** The least share of the photo that counts as an area. */
  least: 0.08,
  /** How many times lower the floor lies beyond a gap. */
  gap: 2,
  /** The same for a mount, whose shape is evidence too. */
  aboveRim: 1.2,
  /** Blocks that straddle the area's edge lie in the gap: up to this many for each block of the area. */
  straddling: 0.2,
  /** The share of its blocks that are judged, flattest first. */
  flat: 0.15,
};

/** Rounding to 8 bits alone gives half this floor, and no camera gives as little. */
const NOISELESS = 1.2 / 255;

/** Noise is white in luma or in chroma, or, from a camera, soft and blotched with colour. Grass is sharp and grey. */
function looksLikeNoise(blocks: Blocks, area: number[]): boolean {
  const flat = FlatBlocks.among(blocks, area);
  const [luma, chroma] = ([LUMA, CHROMA] as const).map((part) =>
    flat.spectrum(area.length * AREA.flat, part),
  );
  const isWhite = luma[2] < 2 * luma[0] || chroma[0] > 0.15 * luma[0];
  return isWhite || (chroma[2] / luma[0]) * (luma[1] / luma[0]) > 6;
}

/** Whether the area is a rectangle that keeps clear of all four borders. */
function isFramed({ survey: { lefts, tops } }: Blocks, area: number[]): boolean {
  const span = (places: number[], length: number): number => {
    const [first, last] = [Math.min(...places), Math.max(...places)];
    return first > 0 && last < length - 1 ? last - first + 1 : Infinity;
  };
  const columns = area.map((block) => block % lefts.length);
  const rows = area.map((block) => Math.floor(block / lefts.length));
  return area.length > 0.9 * span(columns, lefts.length) * span(rows, tops.length);
}

/** Around each block, the least deviation in an octave and the next. */
function floorsOf(blocks: Blocks, finer: number): Float64Array {
  const deviations = gridOf(blocks, (block) => Math.sqrt(pairVariance(blocks, block, finer)));
  return eroded(blocks, deviations, stepsApart(blocks));
}

/** What lies above the floor of the photo's rim. The middle octaves tell a camera's noise from a mount's grain. */
function aboveRim(blocks: Blocks, all: number[]): number[] {
  const [floors, columns] = [floorsOf(blocks, 1), blocks.survey.lefts.length];
  const rim = floors.filter(
    (_, block) => block < columns || block >= floors.length - columns || (block + 1) % columns < 2,
  );
  const limit = AREA.aboveRim * quantile(Array.from(rim), 0.9);
  return all.filter((block) => floors[block] > limit);
}

/**
 * The blocks to measure the noise in; none in a drawing. Texture gives floors of every height, while two levels of
 * noise leave a gap, and then the area above the gap counts.
 */
export function noisyArea(blocks: Blocks): number[] {
  const floors = floorsOf(blocks, 0);
  const all = [...blocks.kinds.keys()].filter((block) => blocks.kinds[block] === 'photographic');
  const least = Math.max(16 * stepsApart(blocks) ** 2, AREA.least * floors.length);
  const mounted = aboveRim(blocks, all);
  if (mounted.length >= least && isFramed(blocks, mounted)) return mounted;

  const falling = all.filter((block) => floors[block] > 0).sort((a, b) => floors[b] - floors[a]);
  const floorAt = (rank: number): number => (rank < falling.length ? floors[falling[rank]] : 0);
  for (let count = Math.ceil(least); count <= falling.length; count = Math.ceil(count * 1.02)) {
    const [above, below] = [floorAt(count - 1), floorAt(Math.ceil(count * (1 + AREA.straddling)))];
    if (above <= AREA.gap * below) continue;
    const area = falling.filter((block) => floors[block] * AREA.gap > above);
    if (below < NOISELESS || isFramed(blocks, area) || looksLikeNoise(blocks, area)) return area;
  }
  return blocks.kinds.filter((kind) => kind === 'drawn').length > all.length ? [] : all;
}

/** The most of a noisy block's pixels that equal their neighbours. */
const MOST_STILL = 0.4;

/**
 * Noise leaves no gaps: few pixels equal their neighbours, and few blocks lie beside one that has no noise at all.
 * Where most do, what varies is edges, or the blocks of a heavily compressed JPEG.
 */
export function isPatchy(blocks: Blocks, area: number[]): boolean {
  const median = (value: (block: number) => number): number => quantile(area.map(value), 0.5);
  const varying = gridOf(blocks, () => 1);
  const amongVarying = eroded(blocks, varying, stepsApart(blocks));
  return (
    median((block) => blocks.stillness(block)) > MOST_STILL || median((block) => amongVarying[block]) === 0
  );
}
