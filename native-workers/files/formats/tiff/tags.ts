/** Which tags of a main directory go into a result. Any tag that is not listed here is kept. */
import type { Field } from '../../containers/tiff-fields.ts';
import { TAG } from '../../containers/tiff-tags.ts';

/** Size, layout, compression with its options and tables, palette, inks, kind of samples and YCbCr's constants. */
export const PIXEL_TAGS = [
  256, 257, 258, 259, 262, 266, 273, 277, 278, 279, 284, 292, 293, 317, 320, 322, 323, 324, 325, 332, 338,
  339, 347, 512, 513, 514, 515, 519, 520, 521, 529, 530, 531, 532,
];

/**
 * The rest of how the original is stored: its kind of page and page number, dithering, free space, reduced
 * copies, further options of codecs, SGI's old names for the samples' layout, and the marks of a DNG.
 */
const STORAGE_TAGS = [
  254, 255, 263, 264, 265, 288, 289, 297, 326, 327, 328, 330, 346, 400, 517, 518, 32995, 32996, 32997, 32998,
  50674, 50706, 50707,
];

/** These are read as blocks of their own, or linked anew. */
const BLOCK_TAGS = [
  TAG.xmp,
  TAG.iptc,
  TAG.photoshop,
  TAG.photoshopLayers,
  TAG.icc,
  TAG.exifDirectory,
  TAG.gpsDirectory,
];

/** Values that hold offsets into the original file, which would lead nowhere in the result. */
const POINTING_TAGS: Partial<Record<number, string>> = {
  33560: "Olympus's SIS",
  33628: "MetaMorph's UIC",
  33629: "MetaMorph's UIC",
  33630: "MetaMorph's UIC",
  33631: "MetaMorph's UIC",
  34412: "Zeiss's LSM",
  50740: "DNG's private data",
  65420: "Hamamatsu's NDPI",
  65426: "Hamamatsu's NDPI",
};
const DIRECTORY_TYPES = [13, 18];

const WRITTEN_ANEW = new Set([...PIXEL_TAGS, ...STORAGE_TAGS, ...BLOCK_TAGS]);

/** The name of a tag that holds data but cannot be moved to another file. */
export function unmovableName(tag: number, { type }: Field): string | undefined {
  if (WRITTEN_ANEW.has(tag)) return undefined;
  const owner = POINTING_TAGS[tag];
  return owner || DIRECTORY_TYPES.includes(type) ? `TIFF tag ${tag}${owner ? ` (${owner})` : ''}` : undefined;
}

export const isCarried = (tag: number, field: Field | undefined): boolean =>
  field !== undefined && !WRITTEN_ANEW.has(tag) && !unmovableName(tag, field);
