/**
 * What a result's mark holds: two hashes of its original, from which no name or path can be read. That of the file is
 * quick to check. That of the pixels still holds after the original was rated or tagged. Marks outlive this code, so
 * neither hash may ever change.
 */
import { createHash } from 'node:crypto';
import { peek } from '../containers/byte-source.ts';
import { withInputFile } from '../input-file.ts';
import type { Mark } from '../metadata/mark.ts';
import type { Photo } from '../photo.ts';

/** Two photos differ everywhere, so beyond a megabyte, evenly spread pieces tell them apart as well as the whole. */
const PIECES = 64;
const PIECE_BYTES = 16 << 10;

function fingerprint(
  kind: string,
  size: number,
  read: (start: number, length: number) => Uint8Array,
): string {
  const hash = createHash('sha256').update(`${kind} ${size} `);
  const length = Math.min(PIECE_BYTES, Math.ceil(size / PIECES));
  for (let piece = 0; piece < PIECES; piece++) {
    hash.update(read(Math.floor((piece * (size - length)) / (PIECES - 1)), length));
  }
  return hash.digest('hex').slice(0, 32);
}

export const fingerprintOfFile = (path: string): Promise<string> =>
  withInputFile(path, undefined, ({ source }) =>
    Promise.resolve(fingerprint('file', source.size, (start, length) => peek(source, start, length))),
  );

/** The format is hashed too, so that one picture saved in two lossless formats counts as two photos. */
export function fingerprintOfPixels({ info, raster: { data } }: Pick<Photo, 'info' | 'raster'>): string {
  const read = (start: number, length: number) =>
    new Uint8Array(data.buffer, data.byteOffset + start, length);
  return fingerprint(info.format, data.byteLength, read);
}

export const markFor = async (photo: Photo): Promise<Mark> => ({
  source: `${await fingerprintOfFile(photo.path)}-${fingerprintOfPixels(photo)}`,
});

export const fingerprintsIn = ({ source }: Mark): string[] => source.split('-');
