/** The typed values of TIFF directories, of which EXIF is made too. */

export const TYPE = { byte: 1, ascii: 2, short: 3, long: 4, rational: 5, undefined: 7 } as const;

/** By type: the bytes of one number, and the numbers in one value. */
const LAYOUTS: Partial<Record<number, readonly [size: number, numbers: number]>> = {
  1: [1, 1],
  2: [1, 1],
  3: [2, 1],
  4: [4, 1],
  5: [4, 2],
  6: [1, 1],
  7: [1, 1],
  8: [2, 1],
  9: [4, 1],
  10: [4, 2],
  11: [4, 1],
  12: [8, 1],
  13: [4, 1],
  16: [8, 1],
  18: [8, 1],
  129: [1, 1],
};

export interface Field {
  type: number;
  /** In bytes. */
  length: number;
  littleEndian: boolean;
  /** Where the value lies in the file that it was read from. */
  offset?: number;
  /** A call, as some values are hundreds of megabytes that nobody asks for. It may stop after `wanted` bytes. */
  read(wanted?: number): Buffer;
}

export type Fields = Map<number, Field>;

const numberSize = (type: number): number => LAYOUTS[type]?.[0] ?? 1;

/** 0 for an unknown type. */
export const valueSize = (type: number): number => numberSize(type) * (LAYOUTS[type]?.[1] ?? 0);

export const bytesField = (type: number, bytes: Buffer, littleEndian = false): Field => ({
  type,
  length: bytes.length,
  littleEndian,
  read: () => bytes,
});

/** A rational takes two numbers. */
export function numbersField(type: number, numbers: number[]): Field {
  const size = numberSize(type);
  const bytes = Buffer.alloc(size * numbers.length);
  numbers.forEach((value, i) => bytes.writeUIntBE(value, i * size, size));
  return bytesField(type, bytes);
}

export const shorts = (...values: number[]): Field => numbersField(TYPE.short, values);
export const longs = (...values: number[]): Field => numbersField(TYPE.long, values);

export function readUnsigned(bytes: Buffer, at: number, size: number, littleEndian: boolean): number {
  if (size === 8) return Number(littleEndian ? bytes.readBigUInt64LE(at) : bytes.readBigUInt64BE(at));
  return littleEndian ? bytes.readUIntLE(at, size) : bytes.readUIntBE(at, size);
}

/** Reverses each number of `size` bytes, in place. */
export function swapBytes(bytes: Buffer, size: number): Buffer {
  if (size === 1) return bytes;
  if (size === 2) return bytes.swap16();
  return size === 4 ? bytes.swap32() : bytes.swap64();
}

export const bytesInOrder = (field: Field, littleEndian: boolean): Buffer =>
  field.littleEndian === littleEndian
    ? field.read()
    : swapBytes(Buffer.from(field.read()), numberSize(field.type));

/** The values of a field of unsigned integers or rationals. */
export function numbersOf(field: Field | undefined, most = Infinity): number[] {
  if (!field) return [];
  const size = numberSize(field.type);
  const step = valueSize(field.type);
  const bytes = field.read(most * step);
  const at = (offset: number) => readUnsigned(bytes, offset, size, field.littleEndian);
  return Array.from({ length: Math.min(most, bytes.length / step) }, (_, i) =>
    step === size ? at(i * step) : at(i * step) / at(i * step + size),
  );
}

export const numberAt = (fields: Fields | undefined, tag: number): number | undefined =>
  numbersOf(fields?.get(tag), 1).at(0);

const MAX_TEXT_BYTES = 1000;

/** The start of a text, enough for a name or a date. */
export const textAt = (fields: Fields | undefined, tag: number): string | undefined =>
  fields?.get(tag)?.read(MAX_TEXT_BYTES).toString('utf8', 0, MAX_TEXT_BYTES).split('\0', 1)[0].trim() ||
  undefined;
