import { requireCounts } from './saddle-point.ts';
import type { SparseMatrix } from './sparse-matrix.ts';

/** Planar, row-major samples. */
export interface Grid {
  width: number;
  height: number;
  channels: number;
}

/** ‖∇‖² is below this on every grid. */
export const GRADIENT_NORM_SQUARED = 8;

/**
 * K = ∇ by forward differences, zero in the last column and the last row, and K* = −div.
 * A field holds every channel's x differences, then every channel's y differences.
 */
export function gradient({
  width,
  height,
  channels = 1,
}: Omit<Grid, 'channels'> & Partial<Grid>): SparseMatrix {
  requireCounts({ width, height, channels });
  const samples = width * height * channels;
  return {
    rows: 2 * samples,
    columns: samples,
    *entries() {
      for (let i = 0; i < samples; i++) {
        if (i % width < width - 1) {
          yield [i, i, -1];
          yield [i, i + 1, 1];
        }
        if (Math.floor(i / width) % height < height - 1) {
          yield [samples + i, i, -1];
          yield [samples + i, i + width, 1];
        }
      }
    },
    apply(u, p) {
      for (let row = 0, i = 0; row < height * channels; row++) {
        const hasBelow = row % height < height - 1;
        for (let x = 0; x < width; x++, i++) {
          p[i] = x < width - 1 ? u[i + 1] - u[i] : 0;
          p[samples + i] = hasBelow ? u[i + width] - u[i] : 0;
        }
      }
    },
    adjoint(p, u) {
      for (let row = 0, i = 0; row < height * channels; row++) {
        const [hasAbove, hasBelow] = [row % height > 0, row % height < height - 1];
        for (let x = 0; x < width; x++, i++) {
          const across = (x > 0 ? p[i - 1] : 0) - (x < width - 1 ? p[i] : 0);
          const down = (hasAbove ? p[samples + i - width] : 0) - (hasBelow ? p[samples + i] : 0);
          u[i] = across + down;
        }
      }
    },
  };
}
