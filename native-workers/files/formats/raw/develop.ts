/** A RAW's development up to denoising, step by step. It runs in a thread; `render` finishes it. */
import type { Raster } from '../../../../src-shared/raster.ts';
import { areaOf, intersect, wholeOf, type Region } from '../../../../src-shared/region.ts';
import { bufferSource } from '../../containers/byte-source.ts';
import { bytesOf } from '../../containers/bytes.ts';
import { unlessDamaged } from '../../photo-error.ts';
import { openJxl } from '../jxl/libjxl.ts';
import { cameraWarnings, colourMatrix, flipOf, IDENTITY, visibleArea, whiteBalance } from './camera.ts';
import { isCrw, withReadableModel } from './crw.ts';
import { demosaic, flippedSize } from './demosaic.ts';
import { channelsOf, COMPRESSION, compressionOf, sizeOf } from './directories.ts';
import { describeSamples, isReadWithoutLibRaw, linearise, readDng, type Dng } from './dng.ts';
import { repairHotPixels, repairNamedCells } from './hot-pixels.ts';
import { measureSensorNoise } from './levels.ts';
import { loadLibRaw, type RawInfo, type LibRaw } from './libraw.ts';
import { exifFromLibRaw } from './metadata.ts';
import { readOpcodes } from './opcodes.ts';
import { cannotDevelop } from './refusal.ts';
import type { Rendering } from './render.ts';
import { cutOut, type Sensor } from './sensor.ts';
import { hasFloats, readSamples } from './tiff-samples.ts';
import { unpackLinear, unpackMosaic, unpackProcessed } from './unpack.ts';
import { pedestalFor, toWorkingSpace } from './working-space.ts';

/** In stops. ISO 12232 has a meter put mid-grey half a stop below 18% of the sensor's range, to leave room for highlights. */
const HEADROOM = 0.5;
const NIKON_HIGH_EFFICIENCY = [13, 14];

interface OpenRaw {
  libRaw: LibRaw;
  file: Buffer;
  info: RawInfo;
  dng: Dng | undefined;
}

async function open(bytes: Uint8Array): Promise<OpenRaw> {
  const file = unlessDamaged(() => withReadableModel(bytesOf(bytes))) ?? bytesOf(bytes);
  const dng = readDng(bufferSource(file));
  const libRaw = await loadLibRaw();
  const info = libRaw(file, {}, (opened) => opened.metadata(true));
  if (!dng && NIKON_HIGH_EFFICIENCY.includes(info.nikon?.NEFCompression ?? 0))
    throw cannotDevelop("it has Nikon's High Efficiency compression, which LibRaw does not read");
  return { libRaw, file, info, dng };
}

/** The part of the sensor's frame that `unpack` returns. */
const areaFor = ({ info, dng }: OpenRaw): Region =>
  dng && isReadWithoutLibRaw(dng.fields) ? dng.active : visibleArea(info);

/** Undefined for a sensor that only LibRaw's own processing can make sense of. */
async function unpack(raw: OpenRaw): Promise<Sensor | undefined> {
  const { libRaw, file, info, dng } = raw;
  const { x, y, width, height } = areaFor(raw);
  const balance = whiteBalance(info);
  if (dng && isReadWithoutLibRaw(dng.fields)) {
    const channels = channelsOf(dng.fields);
    const area = { x: x * channels, y, width: width * channels, height };
    const jxl = compressionOf(dng.fields) === COMPRESSION.jpegXl ? await openJxl(width * height) : undefined;
    const data = cutOut(
      readSamples(file, dng.fields, jxl?.decode),
      sizeOf(dng.fields).width * channels,
      area,
    );
    linearise(dng, data);
    return describeSamples(dng, { data, width, height, balance });
  }
  const isLinearDng =
    dng && channelsOf(dng.fields) === 3 && compressionOf(dng.fields) !== COMPRESSION.lossyJpeg;
  if (isLinearDng && info.pixel_aspect === 1)
    return describeSamples(dng, { data: unpackLinear(libRaw, file), width, height, balance });
  return unpackMosaic(libRaw, file, info);
}

const fromCorner = (region: Region, { x, y }: Region): Region => ({
  ...region,
  x: region.x - x,
  y: region.y - y,
});

/** Within `area`. Other RAW files than DNG are left whole. */
function cropOf({ dng }: OpenRaw, area: Region): Region {
  const crop = intersect(dng?.crop ?? area, area);
  return fromCorner(areaOf(crop) > 0 ? crop : area, area);
}

export async function measureRaw(bytes: Uint8Array) {
  const raw = await open(bytes);
  const { info, dng } = raw;
  const area = areaFor(raw);
  const crop = cropOf(raw, area);
  const isDevelopedInBands = info.filters !== 0 && info.colors === 3 && info.pixel_aspect === 1;
  const bytesPerCell = isDevelopedInBands && !(dng && hasFloats(dng.fields)) ? 12 : 30;
  return {
    ...flippedSize(crop, flipOf(info)),
    workingBytesPerPixel: (bytesPerCell * areaOf(area)) / areaOf(crop),
    basicExif: exifFromLibRaw(info, isCrw(raw.file)),
  };
}

export async function developRaw(
  bytes: Uint8Array,
  { halfSize, keepHotPixels }: { halfSize: boolean; keepHotPixels: boolean },
): Promise<Raster & { rendering: Rendering; warnings: string[] }> {
  const raw = await open(bytes);
  const { libRaw, file, info, dng } = raw;
  const warnings = [
    `The RAW was developed without the camera's picture style${dng ? '' : ' or lens corrections'}; the result is an ordinary picture.`,
    ...cameraWarnings(info),
  ];
  const area = areaFor(raw);
  const unpacked = await unpack(raw);
  const sensor = unpacked ?? unpackProcessed(libRaw, file, info);
  const isInterpolated = !unpacked && info.filters !== 0;
  const isResampled = sensor.width !== area.width || sensor.height !== area.height;
  if (isInterpolated)
    warnings.push('On this kind of sensor, hot pixels may leave dots, and noisy shadows a colour cast.');
  const { corrections, badAreas, badValues, unapplied } = readOpcodes(dng, !isInterpolated && !isResampled);
  if (isResampled && areaOf(cropOf(raw, area)) < areaOf(area)) unapplied.add('default crop');
  if (dng && !isResampled && info.pixel_aspect !== 1)
    unapplied.add('stretching to square pixels (DefaultScale)');
  if (unapplied.size > 0)
    warnings.push(`These parts of the DNG were not applied: ${[...unapplied].join(', ')}.`);

  const noise = measureSensorNoise(sensor);
  if (sensor.channels === 1) {
    repairNamedCells(
      sensor,
      badAreas.map((bad) => fromCorner(bad, area)),
      badValues,
    );
    if (!keepHotPixels) repairHotPixels(sensor, noise);
  }
  const pedestal = pedestalFor(sensor, noise);
  const codes = { ...sensor, data: toWorkingSpace(sensor, pedestal, corrections, area) };
  const crop = isResampled ? wholeOf(sensor) : cropOf(raw, area);
  const raster = demosaic(libRaw, codes, crop, flipOf(info), halfSize);

  // The shift is negative where the camera underexposed on purpose, as Fujifilm's DR400 and Canon's D+ do.
  const baseline = HEADROOM + (dng?.baselineExposure ?? -info.metadata_common.ExposureCalibrationShift);
  const toSrgb = info.colors === 3 ? colourMatrix(info) : IDENTITY;
  return { ...raster, rendering: { pedestal, toSrgb, baseline }, warnings };
}
