/** The statistics of small blocks spread over a photo, from which its noise is judged. */
import { OCTAVES } from '../../../src-shared/noise.ts';
import { fullScale, type Raster } from '../../../src-shared/raster.ts';
import { wholeOf, type Region } from '../../../src-shared/region.ts';
import { dot, type ColourBasis, type LumaAxis } from '../colour-basis.ts';
import { hotPixelLimits, hotPixelsIn, type HotPixelLimits } from '../hot-pixels.ts';
import { Pixels } from '../pixels.ts';

export const BLOCK_SIDE = 16;
const MOST_BLOCKS = 4096;
const LEAST_SPACING = 6;

/** Further than a photo is enlarged by repeating its pixels. */
const STILL_DISTANCE = 4;

/** Hot pixels are left out as if the noise had this deviation. Fainter ones add too little to matter. */
const HOT_PIXEL_DEVIATION = 12 / 255;

/** The lowest cosine frequency of each octave, fine to coarse. The two below them hold a block's slope. */
const OCTAVE_STARTS = [9, 4.5, 2.3, 1.2];

/** Each octave's coefficients are split like a chessboard into two halves, whose noise is independent. */
export const BANDS = 2 * OCTAVES;

/** Where each figure stands in a block's record. */
export const RECORD = {
  /** NaN where the block has a hidden pixel. */
  brightness: 0,
  /** The share of pixels with exactly the colour of their right and lower neighbours, and of one further on. */
  still: 1,
  /** The share of pixels with every channel at an end of its range. */
  clipped: 2,
  /** The share of pixels that are hot or dead beyond doubt. */
  impulses: 3,
  /** For luma and then chroma, for each half, for each octave: the sum of the squared coefficients. */
  energies: 4,
  length: 4 + 2 * BANDS,
} as const;

/** Which blocks to measure, and how. */
export interface Survey {
  /** A block stands at every pair of these. */
  lefts: number[];
  tops: number[];
  /** `BLOCK_SIDE`, unless the photo is narrower. */
  width: number;
  height: number;
  /** Orthonormal cosine transforms, as [position · BLOCK_SIDE + frequency]. */
  across: Float32Array;
  down: Float32Array;
  /** For each coefficient, half · OCTAVES + octave, or BANDS where it is not used. */
  bands: Uint8Array;
  /** The opponent basis, whose first `lumaPlanes` rows are luma. */
  rows: number[][];
  lumaPlanes: number;
  /** With one component for each channel. */
  luma: LumaAxis;
  /** Stored values from 0 to `black` and from `white` to full scale count as clipped. */
  black: number;
  white: number;
  hotPixels: HotPixelLimits;
  /** A repair by more than this is of an impulse. */
  leastImpulse: number;
}

function cosines(length: number): Float32Array {
  return new Float32Array(BLOCK_SIDE ** 2).map((_, index) => {
    const [position, frequency] = [Math.floor(index / BLOCK_SIDE), index % BLOCK_SIDE];
    if (position >= length || frequency >= length) return 0;
    return (
      Math.sqrt((frequency ? 2 : 1) / length) * Math.cos((Math.PI * (position + 0.5) * frequency) / length)
    );
  });
}

function bandsOf(width: number, height: number): Uint8Array {
  return new Uint8Array(BLOCK_SIDE ** 2).map((_, index) => {
    const [down, across] = [Math.floor(index / BLOCK_SIDE), index % BLOCK_SIDE];
    const frequency = BLOCK_SIDE * Math.hypot(across / width, down / height);
    const octave = OCTAVE_STARTS.findIndex((start) => frequency >= start);
    return across >= width || down >= height || octave < 0 ? BANDS : ((across + down) % 2) * OCTAVES + octave;
  });
}

/** The positions follow no JPEG grid, so the steps between its blocks count as the noise that they are. */
function spread(room: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => Math.round(((index + 0.5) * (room + 1)) / count - 0.5));
}

/** `basis` is an opponent one. */
export function planSurvey(raster: Raster, basis: ColourBasis, region: Region = wholeOf(raster)): Survey {
  const [width, height] = [Math.min(BLOCK_SIDE, region.width), Math.min(BLOCK_SIDE, region.height)];
  const [roomX, roomY] = [region.width - width, region.height - height];
  const spacing = Math.max(LEAST_SPACING, Math.sqrt((region.width * region.height) / MOST_BLOCKS));
  const columns = Math.min(MOST_BLOCKS, Math.floor(roomX / spacing) + 1);
  const lines = Math.min(Math.ceil(MOST_BLOCKS / columns), Math.floor(roomY / spacing) + 1);
  const { rows, groups, luma } = basis;
  const direction = rows.map((_, c) =>
    rows.reduce((sum, row, plane) => sum + luma.direction[plane] * row[c], 0),
  );
  const scale = fullScale(raster);
  // JPEG leaves ripples of a level or two in clipped areas.
  const ripple = scale === 1 ? 0 : 2;
  const hotPixels = hotPixelLimits(basis, HOT_PIXEL_DEVIATION);
  return {
    lefts: spread(roomX, columns).map((left) => region.x + left),
    tops: spread(roomY, lines).map((top) => region.y + top),
    width,
    height,
    across: cosines(width),
    down: cosines(height),
    bands: bandsOf(width, height),
    rows,
    lumaPlanes: groups[0],
    luma: { direction, offset: luma.offset - luma.gain * dot(direction, basis.black), gain: luma.gain },
    black: ripple,
    white: scale - ripple,
    hotPixels,
    leastImpulse: (hotPixels.white - hotPixels.black) / 2,
  };
}

/** Transforms each row, and transposes. */
function transformRows(from: Float64Array, to: Float64Array, cosine: Float32Array): void {
  for (let row = 0; row < BLOCK_SIDE; row++) {
    for (let frequency = 0; frequency < BLOCK_SIDE; frequency++) {
      let sum = 0;
      for (let at = 0; at < BLOCK_SIDE; at++)
        sum += from[row * BLOCK_SIDE + at] * cosine[at * BLOCK_SIDE + frequency];
      to[frequency * BLOCK_SIDE + row] = sum;
    }
  }
}

/** Fills one record for each block, row by row. `records` starts at zero. */
export function plainSurvey({
  raster,
  survey,
  records,
}: {
  raster: Raster;
  survey: Survey;
  records: Float32Array;
}): void {
  const { width, height, luma, black, white } = survey;
  const pixels = new Pixels(raster);
  const scale = fullScale(raster);
  const [block, turned] = [new Float64Array(BLOCK_SIDE ** 2), new Float64Array(BLOCK_SIDE ** 2)];

  const gather = (direction: number[], left: number, top: number): void => {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) block[y * BLOCK_SIDE + x] = pixels.along(direction, left + x, top + y);
    }
  };

  const isClipped = (first: number): boolean => {
    for (let c = 0; c < pixels.colours; c++) {
      const value = raster.data[first + c];
      if (value < 0 || (value > black && value < white) || value > scale) return false;
    }
    return true;
  };

  const isSame = (first: number, other: number): boolean => {
    for (let c = 0; c < pixels.colours; c++)
      if (raster.data[first + c] !== raster.data[other + c]) return false;
    return true;
  };

  const describe = (record: Float32Array, left: number, top: number): void => {
    const [right, bottom] = [left + width - 1, top + height - 1];
    const likeAhead = (x: number, y: number, by: number): boolean[] =>
      [
        pixels.index(left + ((x - left + by) % width), y),
        pixels.index(x, top + ((y - top + by) % height)),
      ].map((other) => isSame(pixels.index(x, y), other));
    let [sum, still, clipped] = [0, 0, 0];
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const first = pixels.index(x, y);
        sum += pixels.opacity(x, y) > 0 ? pixels.along(luma.direction, x, y) : NaN;
        still += Number(likeAhead(x, y, 1).every(Boolean) && likeAhead(x, y, STILL_DISTANCE).some(Boolean));
        clipped += Number(isClipped(first));
      }
    }
    record[RECORD.brightness] = luma.offset + (luma.gain * sum) / (width * height);
    record[RECORD.still] = still / (width * height);
    record[RECORD.clipped] = clipped / (width * height);
  };

  let first = 0;
  for (const top of survey.tops) {
    for (const left of survey.lefts) {
      const record = records.subarray(first, (first += RECORD.length));
      describe(record, left, top);
      const repairs = [...hotPixelsIn(raster, { x: left, y: top, width, height }, survey.hotPixels)];
      record[RECORD.impulses] =
        repairs.filter(({ change }) => Math.abs(change) > survey.leastImpulse).length / (width * height);
      survey.rows.forEach((row, plane) => {
        block.fill(0);
        gather(row, left, top);
        for (const { x, y, channel, change } of repairs)
          block[(y - top) * BLOCK_SIDE + x - left] += change * row[channel];
        transformRows(block, turned, survey.across);
        transformRows(turned, block, survey.down);
        const energies = RECORD.energies + (plane < survey.lumaPlanes ? 0 : BANDS);
        survey.bands.forEach((band, at) => {
          if (band < BANDS) record[energies + band] += block[at] ** 2;
        });
      });
    }
  }
}
