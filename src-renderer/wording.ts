/** Numbers and names as people read them. */

/** A camera's four-digit number and an extension. */
const TAIL_LETTERS = 8;

export const grouped = (count: number): string => count.toLocaleString('en-GB');

export const counted = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

export const significant = (value: number, digits: number): string =>
  String(Number(value.toPrecision(digits)));

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function duration(seconds: number): string {
  if (seconds < 0.9995) return `${(1000 * seconds).toFixed(seconds < 0.00995 ? 1 : 0)} ms`;
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

/** To two digits, in the powers of 1000 that most file managers use. */
export function fileSize(bytes: number): string {
  const rounded = Number(Math.max(1000, bytes).toPrecision(2));
  const power = Math.min(4, Math.floor(Math.log10(rounded) / 3));
  return `${significant(rounded / 1000 ** power, 2)} ${'kMGT'[power - 1]}B`;
}

export const depthName = (bits: number): string => (bits === 32 ? '32-bit float' : `${bits}-bit`);

/** Coarser as it grows, so that an estimate does not flicker or claim more than it knows. */
export function timeLeft(seconds: number): string {
  if (seconds <= 10) return `${Math.max(1, Math.ceil(seconds))} s left`;
  if (seconds <= 55) return `${5 * Math.ceil(seconds / 5)} s left`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `about ${minutes} min left`;
  return `about ${Math.floor(minutes / 60)} h ${minutes % 60} min left`;
}

/** As a gap is typed, here and on the command line. Raised digits are too small to read in the panel. */
export const powerOfTen = (exponent: number): string => `1e${exponent}`.replace('-', '−');

export const scientific = (value: number): string =>
  value === 0 ? '0' : value.toExponential(1).replace('+', '').replace('-', '−');

export const shutterSpeed = (seconds: number): string =>
  seconds > 0 && seconds <= 0.25 ? `1/${Math.round(1 / seconds)} s` : `${significant(seconds, 2)} s`;

/** The last part of a path from any system. */
export const lastPartOf = (path: string): string => path.split(/[/\\]/).findLast(Boolean) ?? path;

/** An error without its leading path, for where the file's name is already shown. */
export function causeOf(error: string, { name, folder }: { name: string; folder: string }): string {
  const path = ['/', '\\', '']
    .map((slash) => `${folder}${slash}${name}: `)
    .find((start) => error.startsWith(start));
  return capitalised(error.slice(path?.length));
}

/** Photos of one shoot differ at the end of their names, so that is the part never to cut off. */
export function headAndTail(name: string): [string, string] {
  const letters = [...new Intl.Segmenter().segment(name)].map(({ segment }) => segment);
  const cut = Math.max(0, letters.length - TAIL_LETTERS);
  return [letters.slice(0, cut).join(''), letters.slice(cut).join('')];
}
