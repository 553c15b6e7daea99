import type { Size } from '../../src-shared/region.ts';
import { SIZE_24_MP } from '../support/large-photo.ts';

export interface Effort {
  /** Small inputs, to try the benchmark out. The figures then mean nothing. */
  quick: boolean;
  /** How many runs a median is taken of, where a run is short. */
  rounds: number;
}

/** Measures one section of docs/benchmarks.md, and gives its Markdown. */
export type Section = (effort: Effort) => Promise<string>;

export const photoSize = (quick: boolean): Size => (quick ? { width: 1200, height: 800 } : SIZE_24_MP);

export const paragraphs = (...blocks: string[]): string => blocks.join('\n\n');
