export type Samples = Float32Array | Float64Array;

/** min_u ½‖u − f‖² + Σ H(∇u), where H is α|·| for λ = 0 and the Huber function otherwise. */
export interface Problem {
  /** f: planar and row-major. The channels are coupled by one norm over all their gradients. */
  data: Samples;
  width: number;
  height: number;
  channels: number;
  alpha: number;
  lambda: number;
  /** One factor ≥ 0 on α for each pixel, shared by the channels. */
  weights?: Float32Array;
  /** A bound on the samples' magnitude, where one is known without looking at them. */
  peak?: number;
}

/** A primal image and its dual field, laid out like the problem's data. */
export interface ImageAndDual {
  u: Samples;
  px: Samples;
  py: Samples;
}
