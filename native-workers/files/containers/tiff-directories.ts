import { damaged, unlessDamaged } from '../photo-error.ts';
import { bufferSource, type ByteSource } from './byte-source.ts';
import { join, latin1, padded, pieces, roundUp } from './bytes.ts';
import { bytesInOrder, longs, readUnsigned, shorts, valueSize, type Fields } from './tiff-fields.ts';

interface Tiff {
  source: ByteSource;
  littleEndian: boolean;
  /** BigTIFF has offsets of 8 bytes. */
  offsetSize: 4 | 8;
  first: number;
}

interface Directory {
  fields: Fields;
  /** How many entries it has, readable or not. */
  size: number;
  /** 0 at the end of the chain. */
  next: number;
}

export const TIFF_HEADER_BYTES = 8;
const MAX_ENTRIES = 4096;
const MAX_CHAIN = 10_000;
/** Directories may overlap, so a small file can have many long ones. */
const MAX_CHAIN_ENTRIES = 250_000;

export function openTiff(source: ByteSource): Tiff {
  const head = source.read(0, TIFF_HEADER_BYTES);
  const order = head.toString('latin1', 0, 2);
  if (order !== 'II' && order !== 'MM') throw damaged('its byte order is unknown');
  const littleEndian = order === 'II';
  const offsetSize = readUnsigned(head, 2, 2, littleEndian) === 43 ? 8 : 4;
  const first = readUnsigned(source.read(offsetSize, offsetSize), 0, offsetSize, littleEndian);
  return { source, littleEndian, offsetSize, first };
}

/** Entries of an unknown type, or whose values lie outside the source, are left out. */
export function readDirectory({ source, littleEndian, offsetSize }: Tiff, start: number): Directory {
  const unsigned = (at: number, size: number) => readUnsigned(source.read(at, size), 0, size, littleEndian);
  const countSize = offsetSize === 8 ? 8 : 2;
  const entrySize = 4 + 2 * offsetSize;
  const entries = unsigned(start, countSize);
  if (entries > MAX_ENTRIES) throw damaged('a directory is malformed');
  const end = start + countSize + entries * entrySize;
  const fields: Fields = new Map();
  for (let at = start + countSize; at < end; at += entrySize) {
    const tag = unsigned(at, 2);
    const type = unsigned(at + 2, 2);
    const length = valueSize(type) * unsigned(at + 4, offsetSize);
    const slot = at + 4 + offsetSize;
    const offset = length <= offsetSize ? slot : unsigned(slot, offsetSize);
    if (length === 0 || offset + length > source.size || fields.has(tag)) continue;
    const read = (wanted = length) => source.read(offset, Math.min(wanted, length));
    fields.set(tag, { type, length, littleEndian, offset, read });
  }
  return { fields, size: entries, next: unlessDamaged(() => unsigned(end, offsetSize)) ?? 0 };
}

export const readOptionalDirectory = (tiff: Tiff, start: number | undefined): Directory | undefined =>
  start ? unlessDamaged(() => readDirectory(tiff, start)) : undefined;

/** The first directory and those chained to it, as far as they can be read and do not loop, up to a limit. */
export function readChain(tiff: Tiff): Directory[] {
  const chain = new Map([[tiff.first, readDirectory(tiff, tiff.first)]]);
  let entries = 0;
  for (const { next, size } of chain.values()) {
    if ((entries += size) > MAX_CHAIN_ENTRIES) break;
    const directory = chain.has(next) ? undefined : readOptionalDirectory(tiff, next);
    if (directory && chain.size < MAX_CHAIN) chain.set(next, directory);
  }
  return [...chain.values()];
}

/** Leaves a file with its first directory only, and that with these tags only, in order. Works in place. */
export function keepEntries(file: Buffer, tags: readonly number[]): Buffer {
  const { source, littleEndian, offsetSize, first } = openTiff(bufferSource(file));
  const [countSize, entrySize] = [offsetSize === 8 ? 8 : 2, 4 + 2 * offsetSize];
  const count = source.read(first, countSize);
  const table = source.read(first + countSize, entrySize * readUnsigned(count, 0, countSize, littleEndian));
  const entries = pieces(table, entrySize);
  const kept = [...tags]
    .sort((a, b) => a - b)
    .flatMap((tag) => entries.find((entry) => readUnsigned(entry, 0, 2, littleEndian) === tag) ?? []);
  bytesInOrder(shorts(kept.length), littleEndian).copy(count, littleEndian ? 0 : countSize - 2);
  join(...kept, Buffer.alloc(offsetSize)).copy(file, first + countSize);
  return file;
}

export const tiffHeader = (littleEndian: boolean, first: number): Buffer =>
  join(latin1(littleEndian ? 'II*\0' : 'MM\0*'), bytesInOrder(longs(first), littleEndian));

/** Tags whose values the caller writes itself, and at which offsets. */
type Placed = ReadonlyMap<number, number>;

const tableSize = (fields: Fields): number => 2 + 12 * fields.size + 4;

export function directorySize(fields: Fields, placed?: Placed): number {
  let size = tableSize(fields);
  for (const [tag, { length }] of fields) if (length > 4 && !placed?.has(tag)) size += roundUp(length, 2);
  return size;
}

/** A directory and its values, as they are to stand at the even offset `start`. */
export function writeDirectory(
  fields: Fields,
  start: number,
  littleEndian: boolean,
  { next = 0, placed }: { next?: number; placed?: Placed } = {},
): Buffer {
  const short = (value: number) => bytesInOrder(shorts(value), littleEndian);
  const long = (value: number) => bytesInOrder(longs(value), littleEndian);
  const table = [short(fields.size)];
  const values: Buffer[] = [];
  let free = start + tableSize(fields);
  for (const [tag, field] of [...fields].sort(([a], [b]) => a - b)) {
    const bytes = bytesInOrder(field, littleEndian);
    const slot = bytes.length <= 4 ? Buffer.concat([bytes], 4) : long(placed?.get(tag) ?? free);
    table.push(short(tag), short(field.type), long(bytes.length / valueSize(field.type)), slot);
    if (bytes.length <= 4 || placed?.has(tag)) continue;
    values.push(padded(bytes, 2));
    free += roundUp(bytes.length, 2);
  }
  return Buffer.concat([...table, long(next), ...values]);
}
