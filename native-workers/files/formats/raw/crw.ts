/**
 * A Canon CRW holds its make and model as two strings in one record. LibRaw reads 64 bytes of it, and seeks
 * back to the model by an unsigned difference, which on 32-bit WebAssembly leads past the end of the file.
 * Without the model it has no colour matrix, and misreads the white balance. A make of 63 characters
 * needs no seek.
 */
import { join, latin1, startsWith } from '../../containers/bytes.ts';

const MAKE_AND_MODEL = 0x080a;
const HEAP_TYPES = [0x28, 0x30];
const ENTRY_BYTES = 10;
const NAME_BYTES = 64;
/** The record lies in the root heap's ImageProps, and there in CameraObject. */
const MAX_DEPTH = 2;
const MAX_ENTRIES = 127;

/** Where the record's entry lies, and the heap from which its offset counts. */
function findRecord(file: Buffer, heap: number, length: number, depth = 0): [number, number] | undefined {
  const table = heap + file.readUInt32LE(heap + length - 4);
  for (let i = 0; i < Math.min(file.readUInt16LE(table), MAX_ENTRIES); i++) {
    const entry = table + 2 + i * ENTRY_BYTES;
    const type = file.readUInt16LE(entry);
    if (type === MAKE_AND_MODEL) return [entry, heap];
    if (depth === MAX_DEPTH || !HEAP_TYPES.includes(type >> 8)) continue;
    const found = findRecord(
      file,
      heap + file.readUInt32LE(entry + 6),
      file.readUInt32LE(entry + 2),
      depth + 1,
    );
    if (found) return found;
  }
  return undefined;
}

export const isCrw = (file: Buffer): boolean => startsWith(file, 'II') && startsWith(file, 'HEAPCCDR', 6);

/** A copy of a CRW in which LibRaw finds the model; any other file as it is. */
export function withReadableModel(file: Buffer): Buffer {
  if (!isCrw(file)) return file;
  const root = file.readUInt32LE(2);
  const found = findRecord(file, root, file.length - root);
  if (!found) return file;
  const [entry, heap] = found;
  const start = heap + file.readUInt32LE(entry + 6);
  const [make, model = ''] = file.toString('latin1', start, start + NAME_BYTES).split('\0');
  const record = latin1(`${make.padEnd(NAME_BYTES - 1)}\0${model.padEnd(NAME_BYTES, '\0')}`);
  // The last four bytes of a heap say where its table is.
  const copy = join(file, record, file.subarray(-4));
  copy.writeUInt32LE(file.length - heap, entry + 6);
  return copy;
}
