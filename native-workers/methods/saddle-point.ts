/** The types of min_x max_y ⟨Kx, y⟩ + F(x) − G(y), which every method here solves. */

/** Writes the image of `from` into `into`. The two are never the same array. */
export type LinearMap = (from: Float64Array, into: Float64Array) => void;

/** K: X → Y, with dim X = `columns` and dim Y = `rows`. */
export interface LinearOperator {
  rows: number;
  columns: number;
  apply: LinearMap;
  adjoint: LinearMap;
}

/** Writes (I + step·∂F)⁻¹(from) into `into`. The two are never the same array. */
export type Prox = (from: Float64Array, step: number, into: Float64Array) => void;

export interface SaddlePoint {
  K: LinearOperator;
  proxF: Prox;
  proxG: Prox;
}

export interface Point {
  x: Float64Array;
  y: Float64Array;
}

/** The arrays belong to the method, which overwrites them in its next iteration. */
export interface Iterate extends Point {
  /** ϑ_k: this iterate's weight in the ergodic average, over the next one's. */
  theta: number;
}

/** Endless: the caller decides when to stop. */
export type Iterates = Generator<Iterate, never, void>;

/** σ is the primal step and τ the dual one. */
export interface Steps {
  sigma: number;
  tau: number;
}

export interface AcceleratedSteps extends Steps {
  gamma: number;
}

/** d ← d + M⁻¹(b − Td) in place, which solves Td = b when M = T. */
export type LinearStep = (b: Float64Array, d: Float64Array) => void;

/** The linear step for T = I + cK*K. The method derives c from its step sizes. */
export type LinearSolver = (c: number) => LinearStep;

/** K and K* as functions that return their result, so that they can stand in an equation. The next call overwrites it. */
export function productsOf(
  operator: LinearOperator,
): Record<'K' | 'KStar', (v: Float64Array) => Float64Array> {
  const [inY, inX] = [new Float64Array(operator.rows), new Float64Array(operator.columns)];
  return {
    K(x) {
      operator.apply(x, inY);
      return inY;
    },
    KStar(y) {
      operator.adjoint(y, inX);
      return inX;
    },
  };
}

/** Makes zero vectors of X and of Y. */
export function spacesOf({ rows, columns }: LinearOperator): Record<'primal' | 'dual', () => Float64Array> {
  return { primal: () => new Float64Array(columns), dual: () => new Float64Array(rows) };
}

/** A copy of the start that a method may overwrite, with zero for what is left out. */
export function startingPoint({ rows, columns }: LinearOperator, { x, y }: Partial<Point> = {}): Point {
  const copy = (name: string, given: Float64Array | undefined, length: number): Float64Array => {
    if (given === undefined) return new Float64Array(length);
    if (given.length === length) return Float64Array.from(given);
    throw new RangeError(`The start's ${name} has ${given.length} entries, but K needs ${length}.`);
  };
  return { x: copy('x', x, columns), y: copy('y', y, rows) };
}

export function requirePositive(values: Record<string, number>): void {
  for (const [name, value] of Object.entries(values)) {
    if (!(value > 0 && value < Infinity)) {
      throw new RangeError(`${name} must be a positive, finite number, not ${value}.`);
    }
  }
}

export function requireCounts(values: Record<string, number>): void {
  for (const [name, value] of Object.entries(values)) {
    if (!Number.isInteger(value) || value < 1)
      throw new RangeError(`${name} must be a whole number from 1 up, not ${value}.`);
  }
}
