export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** The value that this share of them lie below, or 0 where there are none. */
export const quantile = (values: number[], share: number): number =>
  Float64Array.from(values)
    .sort()
    .at(Math.min(values.length - 1, Math.floor(share * values.length))) ?? 0;
