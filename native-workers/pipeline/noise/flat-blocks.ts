/** Picks the blocks that show noise and little else. */
import { BANDS, OCTAVES, RECORD, type Survey } from './block-survey.ts';

export const LUMA = 0;
export const CHROMA = 1;
export type Part = typeof LUMA | typeof CHROMA;

/** How much each octave counts against a block's flatness. The coarse ones have few coefficients to judge by. */
const ROUGHNESS_WEIGHTS = [1, 1, 0.7, 0.3];
const MOST_CLIPPED = 0.6;

/** Noise of this deviation leaves hardly a pixel equal to its neighbours, so a block with many is a drawing. */
const DRAWING = { deviation: 6 / 255, still: 0.25 };

/** The same blocks twice, flattest first: as judged by each half of their coefficients. */
export type Ranking = [number[], number[]];

export class FlatBlocks {
  private readonly records: Float32Array;
  /** How many coefficients were summed in each of a record's energies. */
  private readonly counts: number[];
  /** Every block that can tell of noise. Empty where the picture is mostly a drawing. */
  readonly ranking: Ranking;

  constructor(survey: Survey, records: Float32Array) {
    this.records = records;
    const planes = [survey.lumaPlanes, survey.rows.length - survey.lumaPlanes];
    const coefficients = Array.from(
      { length: BANDS },
      (_, band) => survey.bands.filter((b) => b === band).length,
    );
    this.counts = planes.flatMap((count) => coefficients.map((each) => each * count));
    const blocks = this.photographic();
    const ranked = (half: number): number[] => {
      const roughness = new Float64Array(records.length / RECORD.length);
      for (const block of blocks) roughness[block] = this.roughness(block, half);
      return blocks.toSorted((a, b) => roughness[a] - roughness[b]);
    };
    this.ranking = [ranked(0), ranked(1)];
  }

  /** The blocks whose brightness is within `reach` of this one. */
  around(brightness: number, reach: number): Ranking {
    const isNear = (block: number): boolean =>
      Math.abs(Math.min(1, Math.max(0, this.figure(block, RECORD.brightness))) - brightness) < reach;
    return [this.ranking[0].filter(isNear), this.ranking[1].filter(isNear)];
  }

  /**
   * The variance in each octave of the `count` flattest blocks. Blocks chosen by one half are measured by the
   * other: measuring what was chosen for being small would come out too low.
   */
  spectrum(ranking: Ranking, count: number, part: Part): number[] {
    const variances: number[] = [];
    for (let octave = 0; octave < OCTAVES; octave++) {
      let [energy, coefficients] = [0, 0];
      for (const half of [0, 1]) {
        const band = part * BANDS + (1 - half) * OCTAVES + octave;
        for (const block of ranking[half].slice(0, count)) {
          energy += this.figure(block, RECORD.energies + band);
          coefficients += this.counts[band];
        }
      }
      variances.push(coefficients > 0 ? energy / coefficients : (variances.at(-1) ?? 0));
    }
    return variances;
  }

  private figure(block: number, place: number): number {
    return this.records[block * RECORD.length + place];
  }

  private roughness(block: number, half: number): number {
    let sum = 0;
    for (let band = half * OCTAVES; band < 2 * BANDS; band += BANDS) {
      for (let octave = 0; octave < OCTAVES; octave++) {
        const energy = this.figure(block, RECORD.energies + band + octave);
        sum += (ROUGHNESS_WEIGHTS[octave] * energy) / Math.max(1, this.counts[band + octave]);
      }
    }
    return sum;
  }

  /** Leaves out what is hidden, clipped, filled with one colour or drawn. */
  private photographic(): number[] {
    const blocks: number[] = [];
    let drawn = 0;
    for (let block = 0; block < this.records.length / RECORD.length; block++) {
      const roughness = this.roughness(block, 0) + this.roughness(block, 1);
      const still = this.figure(block, RECORD.still);
      if (!Number.isFinite(roughness + this.figure(block, RECORD.brightness)) || still === 1) continue;
      if (still > DRAWING.still && roughness > 2 * OCTAVES * DRAWING.deviation ** 2) drawn++;
      else if (this.figure(block, RECORD.clipped) <= MOST_CLIPPED) blocks.push(block);
    }
    return drawn > blocks.length ? [] : blocks;
  }
}
