/** Limits on metadata, far above what real files have, so that a small file cannot cost much time or memory. */
import { damaged, isOverrun, Refusal } from '../photo-error.ts';
import type { Metadata } from './metadata.ts';

const MEGABYTE = 1e6;
/** Editing XMP takes up to 30 times its size in memory. */
export const MAX_BLOCK_BYTES = 10 * MEGABYTE;
/** For all of a file's compressed blocks together. */
const MAX_INFLATED_BYTES = 2 * MAX_BLOCK_BYTES;
/** What zlib sets aside for any block, however short. */
const LEAST_INFLATED_BYTES = 16 * 1024;
const MAX_PARTS = 200_000;
const MAX_NOTES = 1000;
const MAX_LISTED = 12;

const BLOCKS = [
  ['icc', 'profile', MAX_BLOCK_BYTES],
  ['exif', 'EXIF', MAX_BLOCK_BYTES],
  ['xmp', 'XMP', MAX_BLOCK_BYTES],
  ['extendedXmp', 'extended XMP', MAX_BLOCK_BYTES],
  ['photoshop', 'Photoshop data', MAX_BLOCK_BYTES],
  ['iptc', 'IPTC', MEGABYTE],
] as const;

/** A block that is past a limit. The message ends a sentence that says what was dropped. */
export class TooLarge extends Refusal {}

export const overBytes = (limit: number): TooLarge =>
  new TooLarge(`it is over the limit of ${limit / MEGABYTE} MB`);

/** The warning for a block that failed with a refusal. Any other error is thrown on. */
export function droppedBlock(name: string, error: unknown): string {
  if (!(error instanceof Refusal) && !isOverrun(error)) throw error;
  return `The ${name} was dropped: ${error instanceof TooLarge ? error.message : 'it is damaged'}.`;
}

/** Called with the running count of a file's segments, chunks or boxes. */
export function requireFewParts(count: number): void {
  if (count > MAX_PARTS) throw damaged(`it has over ${MAX_PARTS.toLocaleString('en')} parts`);
}

/** Names from a file, for a warning: each once, and not too many or too long. */
export function listed(names: string[]): string {
  const distinct = [...new Set(names)];
  const shown = distinct.slice(0, MAX_LISTED).map((name) => name.slice(0, 80));
  return shown.join(', ') + (distinct.length > MAX_LISTED ? ` and ${distinct.length - MAX_LISTED} more` : '');
}

export type Inflate = (bytes: Buffer) => Buffer;

/** One for each file, since its blocks share a limit. */
export function boundedInflater(
  inflate: (bytes: Buffer, options: { maxOutputLength: number }) => Buffer,
): Inflate {
  let room = MAX_INFLATED_BYTES;
  return (bytes) => {
    const maxOutputLength = Math.min(room, MAX_BLOCK_BYTES);
    const tooLarge = () =>
      room < MAX_BLOCK_BYTES
        ? new TooLarge(
            `the file's compressed metadata is over the limit of ${MAX_INFLATED_BYTES / MEGABYTE} MB`,
          )
        : overBytes(MAX_BLOCK_BYTES);
    if (maxOutputLength <= 0) throw tooLarge();
    try {
      const inflated = inflate(bytes, { maxOutputLength });
      room -= Math.max(inflated.length, LEAST_INFLATED_BYTES);
      return inflated;
    } catch (cause) {
      const refusal = cause instanceof RangeError ? tooLarge() : damaged('a block cannot be unpacked', cause);
      // A failure may have cost as much work as was allowed.
      room -= maxOutputLength;
      throw refusal;
    }
  };
}

/** Drops, in place, the blocks that are past their limits. */
export function dropOversized(metadata: Metadata, warnings: string[]): void {
  for (const [key, name, limit] of BLOCKS) {
    if ((metadata[key]?.length ?? 0) <= limit) continue;
    metadata[key] = undefined;
    warnings.push(droppedBlock(name, overBytes(limit)));
  }
  if (metadata.notes?.splice(MAX_NOTES).length)
    warnings.push(`Only the first ${MAX_NOTES} comments and text fields were kept.`);
}
