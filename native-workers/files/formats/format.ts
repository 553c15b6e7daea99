/** The contract of a format's folder, whose `format.ts` exports one descriptor. See docs/formats.md. */
import type { Raster } from '../../../src-shared/raster.ts';
import type { ByteSource } from '../containers/byte-source.ts';
import type { Header } from './header.ts';
import type { Encoding } from './encoding.ts';

export interface Candidate {
  /** The file's first 256 bytes, as Latin-1. */
  head: string;
  source: ByteSource;
  path: string;
}

export interface Format {
  /** By content. It is asked only if no format before it in the registry has claimed the file. */
  recognises(file: Candidate): boolean;
  /** Decodes no pixels. Throws a `Refusal` for what it cannot read in full. */
  read(source: ByteSource, wholeFile: () => Promise<Buffer>, signal?: AbortSignal): Header | Promise<Header>;
}

/** What not every format has a place for. All hold a profile, EXIF and XMP. */
export type Feature =
  | 'alpha'
  | 'iptc'
  | 'photoshop'
  | 'resolution'
  | 'gainMap'
  | 'masks'
  | 'comments'
  | 'notes'
  /** Signed samples, NaN and infinity, and a value that stands for no data. */
  | 'measurements';

/** An export converts or drops, with a warning, whatever these do not allow, before `write` sees it. */
export interface WrittenFormat extends Format {
  spaces: readonly Raster['space'][];
  holds: readonly Feature[];
  longestSide?: number;
  /** The most bytes of each block; XMP beyond its limit is handed over as `extendedXmp`. */
  maxBytes?: { exif: number; xmp: number };
  /**
   * Where a file of this format names its colour space without a profile, so that a result in the same
   * format needs none from us: in the `container`, or in `exif`, which may be stripped.
   */
  namesColourIn?: 'container' | 'exif';
  /** Whether `write` turns the pixels upright, so that the result needs no orientation tag. */
  turnsUpright?: boolean;
  /** The file's bytes, in order. A codec gets bare pixels, as libvips would rewrite EXIF and convert colours. */
  write(encoding: Encoding): Promise<Uint8Array[]>;
}
