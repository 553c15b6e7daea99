/** A coefficient and the vector that it multiplies. */
type Term = [number, Float64Array];

/** into ← the sum of two or three terms. `into` may be one of their vectors. */
export function combine(into: Float64Array, [a, x]: Term, [b, y]: Term, [c, z]: Term = [0, y]): Float64Array {
  for (let i = 0; i < into.length; i++) into[i] = a * x[i] + b * y[i] + c * z[i];
  return into;
}
