/** A RAW's development up to denoising, step by step. It runs in a thread; `render` finishes it. */
import type { Raster } from '../../../../src-shared/raster.ts';
import { areaOf, intersect, wholeOf, type Region } from '../../../../src-shared/region.ts';
import { bufferSource } from '../../containers/byte-source.ts';
import { bytesOf } from '../../containers/bytes.ts';
import { unlessDamaged } from '../../photo-error.ts';
import { openJxl } from '../jxl/libjxl.ts';
import { cameraWarnings, colourMatrix, flipOf, IDENTITY, visibleArea, whiteBalance } from './camera.ts';
import { isCrw, withReadableModel } from './crw.ts';
import { demosaic, uprightSize } from './demosaic.ts';
import { channelsOf, COMPRESSION, compressionOf, sizeOf } from './directories.ts';
import { describeSamples, isReadWithoutLibRaw, linearise, readDng, type Dng } from './dng.ts';
import { repairHotPixels, repairNamedCells } from './hot-pixels.ts';
import { measureSensorNoise } from './levels.ts';
import { loadLibRaw, type Facts, type LibRaw } from './libraw.ts';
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

interface Shot {
  libRaw: LibRaw;
  file: Buffer;
  facts: Facts;
  dng: Dng | undefined;
}

async function open(bytes: Uint8Array): Promise<Shot> {
  const file = unlessDamaged(() => withReadableModel(bytesOf(bytes))) ?? bytesOf(bytes);
  const dng = readDng(bufferSource(file));
  const libRaw = await loadLibRaw();
  const facts = libRaw(file, {}, (opened) => opened.metadata(true));
  if (!dng && NIKON_HIGH_EFFICIENCY.includes(facts.nikon?.NEFCompression ?? 0))
    throw cannotDevelop("it has Nikon's High Efficiency compression, which LibRaw does not read");
  return { libRaw, file, facts, dng };
}

/** The part of the sensor's frame that `unpack` returns. */
const areaFor = ({ facts, dng }: Shot): Region =>
  dng && isReadWithoutLibRaw(dng.fields) ? dng.active : visibleArea(facts);

/** Undefined for a sensor that only LibRaw's own processing can make sense of. */
async function unpack(shot: Shot): Promise<Sensor | undefined> {
  const { libRaw, file, facts, dng } = shot;
  const { x, y, width, height } = areaFor(shot);
  const balance = whiteBalance(facts);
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
  if (isLinearDng && facts.pixel_aspect === 1)
    return describeSamples(dng, { data: unpackLinear(libRaw, file), width, height, balance });
  return unpackMosaic(libRaw, file, facts);
}

const fromCorner = (region: Region, { x, y }: Region): Region => ({
  ...region,
  x: region.x - x,
  y: region.y - y,
});

/** Within `area`. Other RAW files than DNG are left whole. */
function cropOf({ dng }: Shot, area: Region): Region {
  const crop = intersect(dng?.crop ?? area, area);
  return fromCorner(areaOf(crop) > 0 ? crop : area, area);
}

export async function measureRaw(bytes: Uint8Array) {
  const shot = await open(bytes);
  const { facts, dng } = shot;
  const area = areaFor(shot);
  const crop = cropOf(shot, area);
  const isDevelopedInBands = facts.filters !== 0 && facts.colors === 3 && facts.pixel_aspect === 1;
  const bytesPerCell = isDevelopedInBands && !(dng && hasFloats(dng.fields)) ? 12 : 30;
  return {
    ...uprightSize(crop, flipOf(facts)),
    workingBytesPerPixel: (bytesPerCell * areaOf(area)) / areaOf(crop),
    basicExif: exifFromLibRaw(facts, isCrw(shot.file)),
  };
}

export async function developRaw(
  bytes: Uint8Array,
  { halfSize, keepHotPixels }: { halfSize: boolean; keepHotPixels: boolean },
): Promise<Raster & { rendering: Rendering; warnings: string[] }> {
  const shot = await open(bytes);
  const { libRaw, file, facts, dng } = shot;
  const warnings = [
    `The RAW was developed without the camera's picture style${dng ? '' : ' or lens corrections'}; the result is an ordinary picture.`,
    ...cameraWarnings(facts),
  ];
  const area = areaFor(shot);
  const unpacked = await unpack(shot);
  const sensor = unpacked ?? unpackProcessed(libRaw, file, facts);
  const isInterpolated = !unpacked && facts.filters !== 0;
  const isResampled = sensor.width !== area.width || sensor.height !== area.height;
  if (isInterpolated)
    warnings.push('On this kind of sensor, hot pixels may leave dots, and noisy shadows a colour cast.');
  const { corrections, badAreas, badValues, unapplied } = readOpcodes(dng, !isInterpolated && !isResampled);
  if (isResampled && areaOf(cropOf(shot, area)) < areaOf(area)) unapplied.add('default crop');
  if (dng && !isResampled && facts.pixel_aspect !== 1)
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
  const crop = isResampled ? wholeOf(sensor) : cropOf(shot, area);
  const raster = demosaic(libRaw, codes, crop, flipOf(facts), halfSize);

  // The shift is negative where the camera underexposed on purpose, as Fujifilm's DR400 and Canon's D+ do.
  const baseline = HEADROOM + (dng?.baselineExposure ?? -facts.metadata_common.ExposureCalibrationShift);
  const toSrgb = facts.colors === 3 ? colourMatrix(facts) : IDENTITY;
  return { ...raster, rendering: { pedestal, toSrgb, baseline }, warnings };
}
