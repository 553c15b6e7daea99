/** min_u ½‖u − f‖² + Σ H(∇u) as a saddle-point problem: F = ½‖u − f‖², and G = (λ/2)‖p‖² on |p| ≤ α. */
import { combine } from './combine.ts';
import { gradient, type Grid } from './gradient.ts';
import type { QuadraticDual } from './quadratic-dual.ts';
import type { SaddlePoint } from './saddle-point.ts';

export interface DenoisingData extends Grid {
  data: Float32Array | Float64Array;
  alpha: number;
  /** 0 for plain TV. */
  lambda: number;
  /** One factor on α for each pixel. */
  weights?: Float32Array;
}

export function denoising({
  data,
  alpha,
  lambda,
  weights,
  ...grid
}: DenoisingData): SaddlePoint & QuadraticDual {
  const f = Float64Array.from(data);
  const pixels = grid.width * grid.height;
  return {
    K: gradient(grid),
    f,
    proxF(from, sigma, into) {
      combine(into, [1 / (1 + sigma), from], [sigma / (1 + sigma), f]);
    },
    proxG(from, tau, into) {
      const shrink = 1 / (1 + tau * lambda);
      for (let pixel = 0; pixel < pixels; pixel++) {
        // One norm over both directions and all channels couples them.
        let squared = 0;
        for (let i = pixel; i < from.length; i += pixels) squared += from[i] * from[i];
        const length = Math.sqrt(squared);
        const radius = weights ? alpha * weights[pixel] : alpha;
        const scale = shrink * length > radius ? radius / length : shrink;
        for (let i = pixel; i < from.length; i += pixels) into[i] = scale * from[i];
      }
    },
  };
}
