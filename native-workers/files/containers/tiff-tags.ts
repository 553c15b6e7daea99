export const TAG = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  description: 270,
  make: 271,
  model: 272,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  xResolution: 282,
  yResolution: 283,
  planarConfiguration: 284,
  resolutionUnit: 296,
  predictor: 317,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  subDirectories: 330,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
  thumbnailOffset: 513,
  thumbnailLength: 514,
  xmp: 700,
  exposureTime: 33434,
  fNumber: 33437,
  iptc: 33723,
  photoshop: 34377,
  exifDirectory: 34665,
  icc: 34675,
  gpsDirectory: 34853,
  iso: 34855,
  dateTaken: 36867,
  focalLength: 37386,
  makerNote: 37500,
  photoshopLayers: 37724,
  exifVersion: 36864,
  flashpixVersion: 40960,
  colourSpace: 40961,
  pixelWidth: 40962,
  pixelHeight: 40963,
  interopDirectory: 40965,
  lensModel: 42036,
  gdalMetadata: 42112,
  gdalNoData: 42113,
  dngVersion: 50706,
} as const;

export const PHOTOMETRIC = {
  invertedGrey: 0,
  grey: 1,
  rgb: 2,
  palette: 3,
  cmyk: 5,
  yCbCr: 6,
  lab: 8,
  iccLab: 9,
} as const;
export const EXTRA_SAMPLE = { mask: 0, premultipliedAlpha: 1, alpha: 2 } as const;
export const SAMPLE_FORMAT = { unsigned: 1, signed: 2, float: 3 } as const;

/**
 * The tags of a main directory that speak of the photograph and not of how its pixels are stored: names,
 * descriptions, make and model, orientation, resolution, software, date, author, white point,
 * primaries, rating, copyright and the fields of Windows Explorer.
 */
export const DESCRIPTIVE_TAGS: ReadonlySet<number> = new Set([
  269, 270, 271, 272, 274, 282, 283, 285, 296, 305, 306, 315, 316, 318, 319, 18246, 18249, 33432, 40091,
  40092, 40093, 40094, 40095,
]);

/** EXIF's colour space for anything but sRGB. */
export const UNCALIBRATED = 0xffff;
