import { type LinearOperator, requireCounts } from './saddle-point.ts';

export type MatrixEntry = [row: number, column: number, value: number];

/** An operator that can list its entries, which the sweeping preconditioners need. Entries in the same place add up. */
export interface SparseMatrix extends LinearOperator {
  entries(): Iterable<MatrixEntry>;
}

const isIndex = (index: number, count: number): boolean =>
  Number.isInteger(index) && index >= 0 && index < count;

export function sparseMatrix(rows: number, columns: number, entries: Iterable<MatrixEntry>): SparseMatrix {
  requireCounts({ rows, columns });
  const list = Array.from(entries, ([row, column, value]): MatrixEntry => {
    if (isIndex(row, rows) && isIndex(column, columns) && Number.isFinite(value)) return [row, column, value];
    throw new RangeError(
      `The entry [${row}, ${column}, ${value}] must be a row below ${rows}, a column below ${columns} and a finite value.`,
    );
  });
  return {
    rows,
    columns,
    entries: () => list,
    apply(x, y) {
      y.fill(0);
      for (const [row, column, value] of list) y[row] += value * x[column];
    },
    adjoint(y, x) {
      x.fill(0);
      for (const [row, column, value] of list) x[column] += value * y[row];
    },
  };
}
