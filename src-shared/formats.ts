/**
 * What the window, the command line and the installers know of each format. The engine's side of a format is
 * its folder in native-workers/files/formats/.
 */

/** Bits a sample; 32 is floating point. Rasters hold 10 and 12 bits scaled up to 16. */
export type Depth = 8 | 10 | 12 | 16 | 32;

interface FormatInfo {
  name: string;
  /** Lower case, without the dot; the usual one first. They only select files: content decides the format. */
  extensions: readonly string[];
  mediaTypes: readonly string[];
  /**
   * Bits a sample that a denoised 8-bit photo usually takes, at the default quality and without loss.
   * Without loss, each further bit of depth adds `perExtraBit`, or else 1.
   */
  usualBits?: { lossy?: number; lossless?: number; perExtraBit?: number };
}

export interface WrittenFormatInfo extends FormatInfo {
  /** In rising order. */
  depths: readonly Depth[];
  /** The quality that `auto` stands for. Absent where the format loses nothing. */
  quality?: number;
  /** Whether a lossless original of any format stays lossless by default. One of this format always does. */
  prefersLossless?: boolean;
}

const WRITTEN = {
  jpeg: {
    name: 'JPEG',
    extensions: ['jpg', 'jpeg', 'jpe', 'jfif', 'mpo'],
    mediaTypes: ['image/jpeg'],
    depths: [8],
    quality: 95,
    usualBits: { lossy: 0.79 },
  },
  png: {
    name: 'PNG',
    extensions: ['png'],
    mediaTypes: ['image/png'],
    depths: [8, 16],
    usualBits: { lossless: 2.8 },
  },
  tiff: {
    name: 'TIFF',
    extensions: ['tif', 'tiff'],
    mediaTypes: ['image/tiff'],
    depths: [8, 16, 32],
    usualBits: { lossless: 3.1 },
  },
  webp: {
    name: 'WebP',
    extensions: ['webp'],
    mediaTypes: ['image/webp'],
    depths: [8],
    quality: 92,
    prefersLossless: true,
    usualBits: { lossy: 0.31, lossless: 1.9 },
  },
  avif: {
    name: 'AVIF',
    extensions: ['avif'],
    mediaTypes: ['image/avif'],
    depths: [8, 10, 12],
    quality: 90,
    usualBits: { lossy: 0.39, lossless: 2.5 },
  },
  jxl: {
    name: 'JPEG XL',
    extensions: ['jxl'],
    mediaTypes: ['image/jxl'],
    depths: [8, 16, 32],
    quality: 95,
    prefersLossless: true,
    usualBits: { lossy: 0.43, lossless: 1.8, perExtraBit: 0.6 },
  },
} as const satisfies Record<string, WrittenFormatInfo>;

export type OutputFormat = keyof typeof WRITTEN;

const READ_ONLY = {
  gif: { name: 'GIF', extensions: ['gif'], mediaTypes: ['image/gif'], becomes: 'png' },
  bmp: { name: 'BMP', extensions: ['bmp', 'dib'], mediaTypes: ['image/bmp'], becomes: 'png' },
  heic: {
    name: 'HEIC',
    extensions: ['heic', 'heif', 'hif'],
    mediaTypes: ['image/heic', 'image/heif'],
    usualBits: { lossy: 0.5 },
    becomes: 'tiff',
  },
  raw: {
    name: 'camera RAW',
    extensions:
      '3fr arw cr2 cr3 crw dcr dng erf fff iiq kdc mef mos mrw nef nrw orf pef raf rw2 rwl sr2 srf srw'.split(
        ' ',
      ),
    // The parent type of every camera RAW format.
    mediaTypes: ['image/x-dcraw'],
    becomes: 'tiff',
  },
} as const satisfies Record<string, FormatInfo & { becomes: OutputFormat }>;

export type InputFormat = OutputFormat | keyof typeof READ_ONLY;

export const FORMATS: Record<OutputFormat, WrittenFormatInfo> & Record<InputFormat, FormatInfo> = {
  ...WRITTEN,
  ...READ_ONLY,
};

export const OUTPUT_FORMATS = Object.keys(WRITTEN) as [OutputFormat, ...OutputFormat[]];

export const isWritten = (format: InputFormat): format is OutputFormat => format in WRITTEN;

/** What a photo is written as unless the settings name a format. */
export const defaultOutput = (format: InputFormat): OutputFormat =>
  isWritten(format) ? format : READ_ONLY[format].becomes;

/** One fact of each of some formats. */
export const byFormat = <Format extends InputFormat, Fact>(
  formats: readonly Format[],
  factOf: (format: Format) => Fact,
) => Object.fromEntries(formats.map((format) => [format, factOf(format)])) as Record<Format, Fact>;

export const INPUT_FORMATS = Object.keys(FORMATS) as InputFormat[];
