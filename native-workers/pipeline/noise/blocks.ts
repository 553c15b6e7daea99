/** The surveyed blocks, by number: row by row of the survey's grid. */
import { availableParallelism } from 'node:os';
import { OCTAVES } from '../../../src-shared/noise.ts';
import type { Raster } from '../../../src-shared/raster.ts';
import { wholeOf } from '../../../src-shared/region.ts';
import { clamp } from '../planes.ts';
import { compiled } from '../stage.ts';
import { BANDS, plainSurvey, RECORD, type Survey } from './block-survey.ts';
import { sum } from './statistics.ts';

export const LUMA = 0;
export const CHROMA = 1;
export type Part = typeof LUMA | typeof CHROMA;

/** How much each octave counts against a block's flatness. The coarse ones have few coefficients to judge by. */
const ROUGHNESS_WEIGHTS = [1, 1, 0.7, 0.3];
const MOST_CLIPPED = 0.6;

/** Noise of this deviation leaves hardly two pixels equal, so a block with many is a drawing. */
const DRAWING = { deviation: 6 / 255, still: 0.25 };

/** Only a photographic block can tell how strong noise is. A filled or drawn one has none, and the rest are unknown. */
export type BlockKind = 'photographic' | 'filled' | 'drawn' | 'unknown';

export class Blocks {
  readonly kinds: BlockKind[];
  private readonly records: Float32Array;
  /** How many coefficients were summed in each of a record's energies. */
  private readonly counts: number[];

  constructor(
    raster: Raster,
    readonly survey: Survey,
  ) {
    const length = survey.lefts.length * survey.tops.length;
    const records = (this.records = new Float32Array(length * RECORD.length));
    void compiled('survey', plainSurvey)(
      { raster, survey, records },
      wholeOf(raster),
      availableParallelism(),
    );
    const coefficients = Array.from(
      { length: BANDS },
      (_, band) => survey.bands.filter((each) => each === band).length,
    );
    const planes = [survey.lumaPlanes, survey.rows.length - survey.lumaPlanes];
    this.counts = planes.flatMap((count) => coefficients.map((each) => each * count));
    this.kinds = Array.from({ length }, (_, block) => this.kindOf(block));
  }

  brightness(block: number): number {
    return clamp(this.figure(block, RECORD.brightness), 0, 1);
  }

  /** The share of its pixels that equal their neighbours. */
  stillness(block: number): number {
    return this.figure(block, RECORD.still);
  }

  /** The share of all the surveyed pixels that are hot or dead beyond doubt. */
  impulseShare(): number {
    return sum(this.kinds.map((_, block) => this.figure(block, RECORD.impulses))) / this.kinds.length;
  }

  /** The variance in each octave, measured on the first half of one list's coefficients and the second of the other's. */
  spectrum(lists: [number[], number[]], part: Part): number[] {
    const variances: number[] = [];
    for (let octave = 0; octave < OCTAVES; octave++) {
      let [energy, coefficients] = [0, 0];
      lists.forEach((blocks, half) => {
        const band = part * BANDS + half * OCTAVES + octave;
        for (const block of blocks) energy += this.figure(block, RECORD.energies + band);
        coefficients += blocks.length * this.counts[band];
      });
      variances.push(coefficients > 0 ? energy / coefficients : (variances.at(-1) ?? 0));
    }
    return variances;
  }

  variance(block: number, part: Part, octave: number): number {
    const [first, second] = [part * BANDS + octave, part * BANDS + OCTAVES + octave];
    const energy = this.figure(block, RECORD.energies + first) + this.figure(block, RECORD.energies + second);
    return energy / Math.max(1, this.counts[first] + this.counts[second]);
  }

  /** A weighted sum of the variances of luma and chroma, in one half of the coefficients. */
  roughness(block: number, half: number): number {
    let total = 0;
    for (let band = half * OCTAVES; band < 2 * BANDS; band += BANDS)
      for (let octave = 0; octave < OCTAVES; octave++) {
        const energy = this.figure(block, RECORD.energies + band + octave);
        total += (ROUGHNESS_WEIGHTS[octave] * energy) / Math.max(1, this.counts[band + octave]);
      }
    return total;
  }

  private figure(block: number, place: number): number {
    return this.records[block * RECORD.length + place];
  }

  private kindOf(block: number): BlockKind {
    const roughness = this.roughness(block, 0) + this.roughness(block, 1);
    const still = this.stillness(block);
    if (!Number.isFinite(roughness + this.figure(block, RECORD.brightness))) return 'unknown';
    if (still < 1 && still > DRAWING.still && roughness > 2 * OCTAVES * DRAWING.deviation ** 2)
      return 'drawn';
    if (this.figure(block, RECORD.clipped) > MOST_CLIPPED) return 'unknown';
    return still === 1 ? 'filled' : 'photographic';
  }
}
