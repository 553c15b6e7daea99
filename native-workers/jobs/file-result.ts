import type { FileResult } from '../../src-shared/batch.ts';

/** Every field is present, and in one order, whatever happened. */
export function resultOf(input: string, known: Pick<FileResult, 'status'> & Partial<FileResult>): FileResult {
  const {
    output = null,
    status,
    error = null,
    warnings = [],
    iterations = null,
    gap = null,
    seconds = 0,
    noise = null,
  } = known;
  return { input, output, status, error, warnings, iterations, gap, seconds, noise };
}
