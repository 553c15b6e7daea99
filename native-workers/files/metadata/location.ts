import { textAt } from '../containers/tiff-fields.ts';
import { DESCRIPTIVE_TAGS, TAG } from '../containers/tiff-tags.ts';
import { listed } from './bounds.ts';
import { keepTags, parseExif, writeExif } from './exif.ts';
import { iptcWithoutPlaces } from './iptc.ts';
import { makerNoteWithoutPlaces } from './maker-note.ts';
import type { Metadata } from './metadata.ts';
import { COPIES_OF_METADATA, IPTC_DIGEST, withoutResources } from './photoshop.ts';

const PLACE_WORDS =
  /gps|latitude|longt?itude|altitude|location|landmark|earthpos|geotag|geo$|(^|[^a-z])(city|state|province|country|coverage|lat|lon|lng)($|[^a-z]|code|name|state)/i;
/** Film latitude, and the place of the subject in the frame. */
const FALSE_FRIENDS = /ISOSpeed|SubjectLocation/i;

/** By name and not by a list of schemas, as every drone and phone maker has its own. */
export const namesPlace = (name: string): boolean => PLACE_WORDS.test(name) && !FALSE_FRIENDS.test(name);

/** Wrapped copies of other blocks, as ImageMagick writes them. */
const isWrappedBlock = (keyword: string): boolean => /^Raw profile type|MakerNote/i.test(keyword);

/**
 * Further tags of a main directory that hold no place: the samples' range and curves, inks, YCbCr's constants,
 * Print Image Matching, GDAL's no-data value, and the settings of ImageJ and of Zeiss's and FEI's microscopes.
 */
const PLACELESS_TAGS = [
  280, 281, 301, 333, 334, 340, 341, 529, 531, 532, 34118, 34680, 34682, 42113, 50341, 50838, 50839,
];
/** GeoTIFF's, and a satellite's rational polynomial coefficients. */
const PLACE_TAGS = [33550, 33920, 33922, 34264, 34735, 34736, 34737, 50844];
/** What Microsoft's editors reserve for later, and do not always clear. */
const PADDING_TAG = 0xea1c;

function exifWithoutLocation(block: Buffer, warnings: string[]): Buffer | undefined {
  const exif = parseExif(block);
  if (!exif) {
    warnings.push('The EXIF was dropped: it is damaged, so the location could not be taken out of it.');
    return undefined;
  }
  const { littleEndian, interop } = exif;
  const main = keepTags(exif.main, (tag) => DESCRIPTIVE_TAGS.has(tag) || PLACELESS_TAGS.includes(tag));
  const blocks: number[] = [TAG.gpsDirectory, TAG.xmp, TAG.iptc, TAG.photoshop, PADDING_TAG];
  const unknown = [...exif.main.keys()].filter(
    (tag) => !main.has(tag) && ![...blocks, ...PLACE_TAGS].includes(tag),
  );
  if (unknown.length > 0)
    warnings.push(`These tags were dropped, as they may hold the location: ${listed(unknown.map(String))}.`);
  const photo = exif.photo && keepTags(exif.photo, (tag) => !blocks.includes(tag));
  const note = photo?.get(TAG.makerNote);
  if (photo && note) {
    const blanked = makerNoteWithoutPlaces(note, textAt(main, TAG.make));
    if (blanked) photo.set(TAG.makerNote, { ...note, read: () => blanked });
    else {
      photo.delete(TAG.makerNote);
      warnings.push('The maker notes were dropped, as they may hold the location.');
    }
  }
  return writeExif({ littleEndian, main, photo, interop });
}

/** All but the XMP, which is edited with its other changes. Thumbnails go, as they can have their own EXIF. */
export const withoutLocation = (metadata: Metadata, warnings: string[]): Metadata => ({
  ...metadata,
  exif: metadata.exif && exifWithoutLocation(metadata.exif, warnings),
  iptc: metadata.iptc && iptcWithoutPlaces(metadata.iptc),
  photoshop: withoutResources(metadata.photoshop, [...COPIES_OF_METADATA, IPTC_DIGEST]),
  notes: metadata.notes?.filter(({ keyword }) => !namesPlace(keyword) && !isWrappedBlock(keyword)),
});
