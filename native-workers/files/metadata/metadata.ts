import type { Raster } from '../../../src-shared/raster.ts';
import type { CodePoints } from '../colour/code-points.ts';
import type { GainMap } from './gain-map.ts';
import type { Resolution } from './resolution.ts';

/** A PNG text chunk, or a JPEG or GIF comment. */
export interface Note {
  keyword: string;
  text: Buffer;
  /** Present for PNG's international text, which is UTF-8: the language, a NUL and the translated keyword. */
  language?: Buffer;
}

export const COMMENT_KEYWORD = 'Comment';

/** A segment, chunk or box of some maker's or program's own, which only a file of the same format can hold. */
export interface PrivateBlock {
  name: string;
  /** Whole, with its framing. Absent where it cannot be carried over even then. */
  bytes?: Buffer;
}

/** How a TIFF's numbers differ from its raster's. */
export interface SampleCoding {
  /** Signed integers, which the raster holds offset by half their range. */
  signed?: boolean;
  /** Scaled, inverted or looked up in a palette, so that tags which speak of the old numbers no longer hold. */
  rescaled?: boolean;
  /** The raster's value that stands for no measurement, and a 1 for each sample that had it. */
  noData?: { value: number; places: Uint8Array } | undefined;
}

/** What a file holds beside its pixels, as blocks that no longer depend on its format. */
export interface Metadata {
  icc?: Buffer | undefined;
  /** A profile of our making, for a file that names its colour space by other means than a profile. */
  impliedIcc?: Buffer | undefined;
  codePoints?: CodePoints | undefined;
  /** The bodies of the chunks that only another PNG can hold, by type. */
  pngChunks?: Map<string, Buffer> | undefined;
  /** From its TIFF header on. */
  exif?: Buffer | undefined;
  xmp?: Buffer | undefined;
  /** The part of a JPEG's XMP that did not fit in one segment. */
  extendedXmp?: Buffer | undefined;
  iptc?: Buffer | undefined;
  /** Photoshop's image resources (paths, guides, print settings), without the IPTC among them. */
  photoshop?: Buffer | undefined;
  /** As the container itself gives it; EXIF may hold another. */
  resolution?: Resolution | undefined;
  notes?: Note[] | undefined;
  privateBlocks?: PrivateBlock[] | undefined;
  gainMap?: GainMap | undefined;
  /** For a gain map in another form than a JPEG's, which takes time to convert. Gives none if it cannot be. */
  makeGainMap?: ((signal?: AbortSignal) => Promise<GainMap | undefined>) | undefined;
  /** A TIFF's channels that are neither colour nor opacity, such as saved selections; interleaved. */
  masks?: { channels: number; data: Raster['data'] } | undefined;
  samples?: SampleCoding | undefined;
  /** Of a camera RAW, whose raster is not yet a picture: makes one in the profile, `exposure` stops brighter. Pointwise. */
  render?: ((raster: Raster, exposure: number, signal?: AbortSignal) => Promise<Raster>) | undefined;
}

/** The profile that the pixels are in, if they are not plain sRGB. */
export const profileOf = ({ icc, impliedIcc }: Metadata): Buffer | undefined => icc ?? impliedIcc;

export const hasGainMap = ({ gainMap, makeGainMap }: Metadata): boolean => Boolean(gainMap ?? makeGainMap);
