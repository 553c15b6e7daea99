/** Ranks blocks by flatness, to read the noise from those that show little else. */
import type { Blocks, Part } from './blocks.ts';

export class FlatBlocks {
  /** `ranking` holds the same blocks twice, flattest first: as judged by each half of their coefficients. */
  private constructor(
    private readonly blocks: Blocks,
    private readonly ranking: number[][],
  ) {}

  static among(blocks: Blocks, chosen: number[]): FlatBlocks {
    const ranked = (half: number): number[] => {
      const roughness = new Float64Array(blocks.kinds.length);
      for (const block of chosen) roughness[block] = blocks.roughness(block, half);
      return chosen.toSorted((a, b) => roughness[a] - roughness[b]);
    };
    return new FlatBlocks(blocks, [ranked(0), ranked(1)]);
  }

  get count(): number {
    return this.ranking[0].length;
  }

  /** Those whose brightness is within `reach` of this one. */
  around(brightness: number, reach: number): FlatBlocks {
    const isNear = (block: number): boolean => Math.abs(this.blocks.brightness(block) - brightness) < reach;
    return new FlatBlocks(
      this.blocks,
      this.ranking.map((ranked) => ranked.filter(isNear)),
    );
  }

  /**
   * The variance in each octave of the `count` flattest. Blocks chosen by one half are measured by the other:
   * measuring what was chosen for being small would come out too low.
   */
  spectrum(count: number, part: Part): number[] {
    const [first, second] = this.ranking.map((ranked) => ranked.slice(0, count));
    return this.blocks.spectrum([second, first], part);
  }
}
