/** Maker notes have no standard. Most are a TIFF directory behind a signature, and that is all we rely on. */
import { bufferSource } from '../containers/byte-source.ts';
import { latin1, startsWith } from '../containers/bytes.ts';
import { SIGNATURE } from '../containers/jpeg-segments.ts';
import { openTiff, readDirectory } from '../containers/tiff-directories.ts';
import { bytesInOrder, longs, readUnsigned, valueSize, type Field } from '../containers/tiff-fields.ts';
import { unlessDamaged } from '../photo-error.ts';

/** A value of a directory whose offsets count from the start of the EXIF block. Positions are in the note. */
interface Entry {
  tag: number;
  slot: number;
  start: number;
  length: number;
}

/** No signature (Canon, Minolta), then those of Casio, older Olympus and Nikon, and Sony and Panasonic. */
const DIRECTORY_STARTS = [0, 6, 8, 12];

/** Undefined for a note whose offsets count from itself, or that is no directory. */
function blockRelativeEntries(note: Field): Entry[] | undefined {
  const bytes = note.read();
  const unsigned = (at: number, size: number) => readUnsigned(bytes, at, size, note.littleEndian);
  const entriesAt = (directory: number) =>
    Array.from({ length: unsigned(directory, 2) }, (_, i): Entry => {
      const at = directory + 2 + 12 * i;
      const length = valueSize(unsigned(at + 2, 2)) * unsigned(at + 4, 4);
      const start = length <= 4 ? at + 8 : unsigned(at + 8, 4) - (note.offset ?? 0);
      return { tag: unsigned(at, 2), slot: at + 8, start, length };
    });
  for (const directory of DIRECTORY_STARTS) {
    const entries = unlessDamaged(() => entriesAt(directory)) ?? [];
    const inside = entries.filter(
      ({ start, length }) => length > 0 && start >= 0 && start + length <= bytes.length,
    );
    // A few entries may be empty, or point to a preview elsewhere in the file.
    if (inside.length > 0.8 * entries.length) return inside;
  }
  return undefined;
}

/** The note's bytes as they must be at another offset in the block. */
export function movedMakerNote(note: Field, offset: number): Buffer {
  const entries = offset === note.offset ? undefined : blockRelativeEntries(note);
  if (!entries) return note.read();
  const bytes = Buffer.from(note.read());
  const point = (slot: number, start: number) =>
    bytesInOrder(longs(offset + start), note.littleEndian).copy(bytes, slot);
  for (const { slot, start, length } of entries) if (length > 4) point(slot, start);
  // Canon ends its notes with a TIFF header that holds their offset.
  if (startsWith(bytes, note.littleEndian ? 'II*\0' : 'MM\0*', bytes.length - 8)) point(bytes.length - 4, 0);
  return bytes;
}

const MAKERS_WITHOUT_PLACES =
  /^(apple|canon|fujifilm|konica|minolta|olympus|om digital|pentax|ricoh imaging|sony)/i;
const NIKON = { signature: 'Nikon\0\x02', headerAt: 10, placeTag: 0x39 };
/** Location, country, state, city, landmark and a second city. */
const PANASONIC = { signature: 'Panasonic\0', placeTags: [0x67, 0x69, 0x6b, 0x6d, 0x6f, 0x80] };

/** The note's bytes with its place names blanked; undefined where we cannot vouch that it holds no others. */
export function makerNoteWithoutPlaces(note: Field, make = ''): Buffer | undefined {
  const bytes = Buffer.from(note.read());
  const holdsMetadata = [SIGNATURE.exif, SIGNATURE.xmp].some((sign) => bytes.includes(latin1(sign)));
  if (holdsMetadata) return undefined;
  if (startsWith(bytes, NIKON.signature)) {
    return unlessDamaged(() => {
      const tiff = openTiff(bufferSource(bytes.subarray(NIKON.headerAt)));
      readDirectory(tiff, tiff.first).fields.get(NIKON.placeTag)?.read().fill(0);
      return bytes;
    });
  }
  if (startsWith(bytes, PANASONIC.signature)) {
    const places = blockRelativeEntries(note)?.filter(({ tag }) => PANASONIC.placeTags.includes(tag));
    if (places && places.length > PANASONIC.placeTags.length) return undefined;
    for (const { start, length } of places ?? []) bytes.fill(0, start, start + length);
    return places && bytes;
  }
  return MAKERS_WITHOUT_PLACES.test(make) ? bytes : undefined;
}
