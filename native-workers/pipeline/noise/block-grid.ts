/** A value for each surveyed block, and how it is eroded and dilated. NaN is an unknown value. */
import { BLOCK_SIDE } from './block-survey.ts';
import { CHROMA, LUMA, type Blocks } from './blocks.ts';

/** How many steps of the grid lead to a block that does not overlap this one. */
export function stepsApart({ survey: { lefts, tops } }: Blocks): number {
  const spacing = Math.max(...[lefts, tops].map((starts) => (starts.at(1) ?? 0) - starts[0]));
  return spacing > 0 ? Math.ceil(BLOCK_SIDE / spacing) : 1;
}

/** `measure` is asked about photographic blocks. Those that are filled or drawn have 0. */
export const gridOf = ({ kinds }: Blocks, measure: (block: number) => number): Float64Array =>
  new Float64Array(kinds.length).map((_, block) => {
    if (kinds[block] === 'photographic') return measure(block);
    return kinds[block] === 'unknown' ? NaN : 0;
  });

/** The sum over an octave and the next, of luma and chroma. In the finest pair, texture is weakest beside noise. */
export const pairVariance = (blocks: Blocks, block: number, finer = 0): number =>
  blocks.variance(block, LUMA, finer) +
  blocks.variance(block, LUMA, finer + 1) +
  blocks.variance(block, CHROMA, finer) +
  blocks.variance(block, CHROMA, finer + 1);

/** The greatest known value within `radius` steps of each block. */
export function dilated({ survey }: Blocks, grid: Float64Array, radius: number): Float64Array {
  const along = (values: Float64Array, stride: number, length: number): Float64Array =>
    values.map((value, block) => {
      const place = Math.floor(block / stride) % length;
      for (let by = Math.max(-radius, -place); by <= Math.min(radius, length - 1 - place); by++) {
        const other = values[block + by * stride];
        if (other > value || Number.isNaN(value)) value = other;
      }
      return value;
    });
  return along(along(grid, 1, survey.lefts.length), survey.lefts.length, survey.tops.length);
}

const negated = (grid: Float64Array): Float64Array => grid.map((value) => -value);

/** The least. */
export const eroded = (blocks: Blocks, grid: Float64Array, radius: number): Float64Array =>
  negated(dilated(blocks, negated(grid), radius));
