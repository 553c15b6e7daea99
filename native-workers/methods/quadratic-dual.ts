import type { SaddlePoint } from './saddle-point.ts';

/** With F = ½‖x − f‖², the dual problem is min_y ½‖f − K*y‖² + G(y): a smooth term and a prox. Then x = f − K*y. */
export interface QuadraticDual extends Pick<SaddlePoint, 'K' | 'proxG'> {
  f: Float64Array;
}
