/** Sets aside what is much cleaner than the rest of a photo, such as a frame or a blurred background. */
import { eroded, fineVariance, gridOf, stepsApart } from './block-grid.ts';
import { CHROMA, LUMA, type Blocks } from './blocks.ts';
import { FlatBlocks } from './flat-blocks.ts';

const AREA = {
  /** The least share of the photo that counts as an area. */
  least: 0.08,
  /** How many times lower the floor lies beyond a gap. */
  gap: 2,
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

/**
 * The blocks to measure the noise in; none in a drawing. Around each block, the least deviation is its floor. Texture
 * gives floors of every height, while two levels of noise leave a gap, and then the area above the gap counts.
 */
export function noisyArea(blocks: Blocks): number[] {
  const deviations = gridOf(blocks, (block) => Math.sqrt(fineVariance(blocks, block)));
  const floors = eroded(blocks, deviations, stepsApart(blocks));
  const all = [...blocks.kinds.keys()].filter((block) => blocks.kinds[block] === 'photographic');
  const falling = all.filter((block) => floors[block] > 0).sort((a, b) => floors[b] - floors[a]);
  const floorAt = (rank: number): number => (rank < falling.length ? floors[falling[rank]] : 0);
  const least = Math.max(16 * stepsApart(blocks) ** 2, AREA.least * floors.length);
  for (let count = Math.ceil(least); count <= falling.length; count = Math.ceil(count * 1.02)) {
    const [above, below] = [floorAt(count - 1), floorAt(Math.ceil(count * (1 + AREA.straddling)))];
    if (above <= AREA.gap * below) continue;
    const area = falling.filter((block) => floors[block] * AREA.gap > above);
    if (below < NOISELESS || isFramed(blocks, area) || looksLikeNoise(blocks, area)) return area;
  }
  return blocks.kinds.filter((kind) => kind === 'drawn').length > all.length ? [] : all;
}
