/** Differs once a file has been written to or replaced, even by a program that restores its date. */
export const stampOf = (stats: { size: number; mtimeMs: number; ctimeMs: number } | undefined): string =>
  stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : 'unreadable';
