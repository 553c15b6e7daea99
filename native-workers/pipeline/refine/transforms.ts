/** The orthonormal transforms of a group of patches, in place. */

export const PATCH = 8;
export const PATCH_AREA = PATCH * PATCH;

/** As [frequency · PATCH + position]. */
const COSINES = new Float64Array(PATCH_AREA).map((_, at) => {
  const [frequency, position] = [Math.floor(at / PATCH), at % PATCH];
  return Math.sqrt((frequency ? 2 : 1) / PATCH) * Math.cos((Math.PI * (position + 0.5) * frequency) / PATCH);
});
const TRANSPOSED = COSINES.map((_, at) => COSINES[(at % PATCH) * PATCH + Math.floor(at / PATCH)]);

/** Multiplies each row by the matrix, and transposes. */
function transformRows(from: Float64Array, to: Float64Array, matrix: Float64Array): void {
  for (let row = 0; row < PATCH; row++)
    for (let k = 0; k < PATCH; k++) {
      let sum = 0;
      for (let at = 0; at < PATCH; at++) sum += from[row * PATCH + at] * matrix[k * PATCH + at];
      to[k * PATCH + row] = sum;
    }
}

const halfway = new Float64Array(PATCH_AREA);
const bothWays = (matrix: Float64Array) => (patch: Float64Array) => {
  transformRows(patch, halfway, matrix);
  transformRows(halfway, patch, matrix);
};
export const dct = bothWays(COSINES);
export const inverseDct = bothWays(TRANSPOSED);

/** Sum and difference of patches `span` apart. It is its own inverse. */
function butterflies(group: Float64Array[], span: number): void {
  for (let first = 0; first < group.length; first += 2 * span) {
    const [a, b] = [group[first], group[first + span]];
    for (let at = 0; at < PATCH_AREA; at++) {
      const sum = (a[at] + b[at]) * Math.SQRT1_2;
      b[at] = (a[at] - b[at]) * Math.SQRT1_2;
      a[at] = sum;
    }
  }
}

/** Across the group, whose size is a power of two. The first patch then holds the mean. */
export function haar(group: Float64Array[]): void {
  for (let span = 1; span < group.length; span *= 2) butterflies(group, span);
}

export function inverseHaar(group: Float64Array[]): void {
  for (let span = group.length / 2; span >= 1; span /= 2) butterflies(group, span);
}
